package org.speckless.image.job;

/** How the command line, ImageJ or a script follows a job. Any worker thread may call it. */
@FunctionalInterface
public interface Monitor {
    /** Something the user should know: an assumption, an estimate or a warning. */
    void note(Finding finding);

    /** From 0 to 1. */
    default void progress(double fraction) {}

    default boolean isCancelled() {
        return false;
    }

    /** Takes what readers and writers have to say of their files. */
    default void aboutFile(String sentence) {
        note(Finding.Kind.NOTE.of("file", sentence));
    }
}
