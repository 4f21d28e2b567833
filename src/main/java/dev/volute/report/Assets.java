package dev.volute.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the pages that do not depend on the data: the index and all that it refers to. */
final class Assets {
  static final String INDEX = "index.html";
  static final String CHART_LICENCE = "uplot/LICENSE";

  private static final Pattern REFERENCE = Pattern.compile("(?:src|href)=\"([^\"#]+)\"");
  private static final String UPLOT_FOLDER = "uplot/";
  private static final String UPLOT_WEBJAR = "/META-INF/resources/webjars/uplot/1.6.30/";

  private Assets() {}

  /** The content of each file, by its path in the site. */
  static Map<String, byte[]> load() throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    byte[] index = read(INDEX);
    files.put(INDEX, index);
    Matcher reference = REFERENCE.matcher(new String(index, UTF_8));
    while (reference.find()) {
      files.put(reference.group(1), read(reference.group(1)));
    }
    return files;
  }

  private static byte[] read(String path) throws IOException {
    String resource =
        path.startsWith(UPLOT_FOLDER)
            ? UPLOT_WEBJAR + path.substring(UPLOT_FOLDER.length())
            : "site/" + path;
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException("this build lacks " + resource);
      }
      return in.readAllBytes();
    }
  }
}
