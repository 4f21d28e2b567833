package dev.volute.job;

import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * The bytes of one type, in state and between operators. Savepoints name the implementing class, so
 * it is public, has a public constructor without arguments and is never renamed.
 */
public interface Codec<T> {
  /** The class of the values. */
  Class<T> type();

  /** The layout that {@link #write} produces, from 1 to 255. */
  int version();

  /** Writes the newest layout. */
  void write(T value, DataOutputView out) throws IOException;

  /** Reads any layout up to {@link #version}. */
  T read(int version, DataInputView in) throws IOException;

  /** A type that changes in place must return a deep copy. */
  default T copy(T value) {
    return value;
  }
}
