package org.speckless.cli;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** Notes and progress on standard error. Short runs show no progress; a log file gets a line now and then. */
final class ConsoleMonitor implements Monitor, AutoCloseable {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final PrintStream err;
    private final String prefix;
    private final Consumer<Finding> listener;
    private final boolean terminal = Boolean.getBoolean("speckless.terminal");
    private long nextReport = System.nanoTime() + QUIET_NANOS;
    private boolean lineIsOpen;

    /** The prefix names the file in a batch. The listener gets the findings too. */
    ConsoleMonitor(PrintStream err, String prefix, Consumer<Finding> listener) {
        this.listener = listener;
        this.prefix = prefix;
        this.err = err;
    }

    @Override
    public synchronized void note(Finding finding) {
        listener.accept(finding);
        wipe();
        err.println(prefix + finding.sentence());
    }

    @Override
    public synchronized void progress(double fraction) {
        long now = System.nanoTime();
        if (now - nextReport < 0) {
            return;
        }
        String percent = prefix + (int) (100 * fraction) + "% done";
        err.print(terminal ? "\r" + percent : percent + System.lineSeparator());
        lineIsOpen = terminal;
        nextReport = now + (terminal ? QUIET_NANOS / 5 : QUIET_NANOS * 5);
    }

    @Override
    public void close() {
        wipe();
    }

    /** Removes the progress line. */
    synchronized void wipe() {
        if (lineIsOpen) {
            err.print("\r" + (prefix + "100% done").replaceAll("\\S", " ") + "\r");
            lineIsOpen = false;
        }
    }
}
