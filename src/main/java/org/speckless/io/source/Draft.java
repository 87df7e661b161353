package org.speckless.io.source;

/** A file that takes its name only when it is complete. Closing it before that discards it. */
public interface Draft extends AutoCloseable {
    /** Refuses at once what would fill the disk after minutes of work. */
    void checkRoom(long bytes);

    /** Any thread may call this. */
    void write(long position, byte[] bytes, int length);

    void commit();

    @Override
    void close();
}
