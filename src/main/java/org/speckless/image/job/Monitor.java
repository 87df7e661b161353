package org.speckless.image.job;

/** How a front door follows a job. Any worker thread may call it. */
@FunctionalInterface
public interface Monitor {
    /** Something the user should know: an assumption, an estimate or a warning. */
    void note(String sentence);

    /** From 0 to 1. */
    default void progress(double fraction) {}

    default boolean isCancelled() {
        return false;
    }
}
