package dev.volute.output;

import dev.volute.monitor.Rejection;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.function.Function;

/** The fields of one row or message by name. A bad value is an IllegalArgumentException. */
interface Fields {
  /** Empty if the field is unknown or absent. */
  String text(String name);

  default double number(String name) {
    String text = text(name);
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  /** 0 if the field is empty. */
  default int integer(String name) {
    String text = text(name);
    return text.isEmpty() ? 0 : Integer.parseInt(text);
  }

  default long timeOrNone(String name) {
    return text(name).isEmpty() ? Rejection.NO_TIME : time(name);
  }

  default long time(String name) {
    try {
      return Instant.parse(text(name)).toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new IllegalArgumentException(name + " '" + text(name) + "' is not a time", e);
    }
  }

  default <E> E choice(String name, E[] choices, Function<E, String> label) {
    String text = text(name);
    for (E choice : choices) {
      if (label.apply(choice).equals(text)) {
        return choice;
      }
    }
    throw new IllegalArgumentException(name + " '" + text + "' is unknown");
  }
}
