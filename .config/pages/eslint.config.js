import js from "@eslint/js";

const NO_MARKUP = "Users' text must stay text: build elements with el().";

export default [
  js.configs.recommended,
  {
    // Plain scripts, since a page opened from disk may not load modules.
    languageOptions: { sourceType: "script" },
    rules: {
      "no-undef": "off", // the type check knows the names that the scripts share
      eqeqeq: "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      strict: ["error", "global"],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "write"].map((property) => ({
          property,
          message: NO_MARKUP,
        })),
      ],
    },
  },
];
