/* exported Route */
"use strict";

/** What is on show lives in the address's fragment, so that every view has a link. */
const Route = {
  current: () => new URLSearchParams(location.hash.slice(1)),

  /**
   * Alerts carry links of this form too, with `unit` and `fault`.
   * @param {Record<string, string>} parameters
   */
  link: (parameters) => `#${new URLSearchParams(parameters)}`,

  /**
   * Notes a change that the page has already made.
   * @param {Record<string, string>} parameters
   */
  remember: (parameters) => history.replaceState(null, "", Route.link(parameters)),
};
