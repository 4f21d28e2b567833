package dev.volute.output;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The published JSON Schemas: measurement, estimate, fault, map and rejected. */
public final class Schemas {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          builder ->
              builder.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

  private Schemas() {}

  /** Empty if the message is valid. */
  public static List<String> violations(String schema, String message) {
    return REGISTRY.getSchema(text(schema)).validate(message, InputFormat.JSON).stream()
        .map(Object::toString)
        .toList();
  }

  static String text(String schema) {
    try {
      return Files.readString(Path.of("docs", "schemas", schema + ".schema.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
