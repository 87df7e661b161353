package org.speckless.command.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Monitor;

/** The line that records a run: the call that repeats it, then, as a comment, the version and what was found. */
public final class History implements Monitor {
    private static final int MOST_NOTES = 50;

    private final Monitor monitor;
    private final List<Finding> findings = new ArrayList<>();

    /** Passes everything on to the monitor. */
    public History(Monitor monitor) {
        this.monitor = monitor;
    }

    public static String version() {
        return "Speckless " + Objects.toString(History.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    /** The earlier lines and this run's. The comment starts with the given mark. */
    public synchronized List<String> after(List<String> earlier, String call, String commentMark) {
        String found =
                findings.stream().limit(MOST_NOTES).map(Finding::sentence).collect(Collectors.joining(" "))
                        + (findings.size() > MOST_NOTES ? " (and more)" : "");
        List<String> lines = new ArrayList<>(earlier);
        lines.add((call + " " + commentMark + " " + version() + ". " + found)
                .replaceAll("\\p{Cntrl}", "?")
                .trim());
        return lines;
    }

    @Override
    public synchronized void note(Finding finding) {
        findings.add(finding);
        monitor.note(finding);
    }

    @Override
    public void progress(double fraction) {
        monitor.progress(fraction);
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCancelled();
    }
}
