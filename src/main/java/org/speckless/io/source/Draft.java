package org.speckless.io.source;

import java.io.OutputStream;
import java.util.Arrays;

/** A file that takes its name only when it is complete. Closing it before that discards it. */
public interface Draft extends AutoCloseable {
    /** Refuses at once what would fill the disk after minutes of work. */
    void checkRoom(long bytes);

    /** Any thread may call this. */
    void write(long position, byte[] bytes, int length);

    /** Writes from its start on. */
    default OutputStream stream() {
        return new java.io.BufferedOutputStream(
                new OutputStream() {
                    private long position;

                    @Override
                    public void write(int value) {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int length) {
                        Draft.this.write(
                                position,
                                offset == 0 ? bytes : Arrays.copyOfRange(bytes, offset, offset + length),
                                length);
                        position += length;
                    }
                },
                1 << 18);
    }

    default void writeAll(byte[] bytes) {
        write(0, bytes, bytes.length);
    }

    void commit();

    @Override
    void close();
}
