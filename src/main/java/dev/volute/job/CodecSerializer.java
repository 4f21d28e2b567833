package dev.volute.job;

import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Codec} a Flink serializer. Every value starts with its layout's version. */
final class CodecSerializer<T> extends TypeSerializer<T> {
  private static final long serialVersionUID = 1L;

  private final Class<? extends Codec<T>> codecClass;
  private transient @Nullable Codec<T> codec;

  CodecSerializer(Class<? extends Codec<T>> codecClass) {
    this.codecClass = codecClass;
  }

  Codec<T> codec() {
    if (codec == null) {
      codec = InstantiationUtil.instantiate(codecClass);
    }
    return codec;
  }

  @Override
  public void serialize(T value, DataOutputView out) throws IOException {
    out.writeByte(codec().version());
    codec().write(value, out);
  }

  @Override
  public T deserialize(DataInputView in) throws IOException {
    int version = in.readUnsignedByte();
    if (version < 1 || version > codec().version()) {
      throw new IOException(
          "%s has layout %d but this build reads 1 to %d; use the release that wrote it, or a later one"
              .formatted(codec().type().getSimpleName(), version, codec().version()));
    }
    return codec().read(version, in);
  }

  @Override
  public T deserialize(T reuse, DataInputView in) throws IOException {
    return deserialize(in);
  }

  @Override
  public T copy(T value) {
    return codec().copy(value);
  }

  @Override
  public T copy(T value, T reuse) {
    return copy(value);
  }

  @Override
  public void copy(DataInputView in, DataOutputView out) throws IOException {
    serialize(deserialize(in), out);
  }

  /** There is no blank value to reuse, which Flink allows. */
  @Override
  public @Nullable T createInstance() {
    return null;
  }

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public TypeSerializer<T> duplicate() {
    return new CodecSerializer<>(codecClass);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CodecSerializer<?> that && codecClass.equals(that.codecClass);
  }

  @Override
  public int hashCode() {
    return codecClass.getName().hashCode();
  }

  @Override
  public TypeSerializerSnapshot<T> snapshotConfiguration() {
    return new Snapshot<>(codecClass, codec().version());
  }

  /** Records codec and layout, so that an older build refuses newer state when it restores. */
  public static final class Snapshot<T> implements TypeSerializerSnapshot<T> {
    private @Nullable Class<? extends Codec<T>> codecClass;
    private int layout;

    /** For Flink, which then calls {@link #readSnapshot}. */
    public Snapshot() {}

    Snapshot(Class<? extends Codec<T>> codecClass, int layout) {
      this.codecClass = codecClass;
      this.layout = layout;
    }

    @Override
    public int getCurrentVersion() {
      return 1;
    }

    @Override
    public void writeSnapshot(DataOutputView out) throws IOException {
      out.writeUTF(Objects.requireNonNull(codecClass).getName());
      out.writeInt(layout);
    }

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
      codecClass = InstantiationUtil.<Codec<T>>resolveClassByName(in, loader);
      layout = in.readInt();
    }

    @Override
    public TypeSerializer<T> restoreSerializer() {
      return new CodecSerializer<>(Objects.requireNonNull(codecClass));
    }

    @Override
    public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
        TypeSerializerSnapshot<T> old) {
      return old instanceof Snapshot<T> saved
              && Objects.equals(saved.codecClass, codecClass)
              && saved.layout <= layout
          ? TypeSerializerSchemaCompatibility.compatibleAsIs()
          : TypeSerializerSchemaCompatibility.incompatible();
    }
  }
}
