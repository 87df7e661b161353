package org.speckless.image.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;

/** Hands a job's findings to its monitor: about a plane, once for all, or in a summary when the planes are done. */
public final class Notes {
    private final Monitor monitor;
    private final Map<String, Finding> said = new LinkedHashMap<>();
    private final Map<String, Finding> summaries = new LinkedHashMap<>();
    private final Map<Object, Finding> tallies = new LinkedHashMap<>();
    private Position plane = Position.ANYWHERE;
    private Position series = Position.ANYWHERE;
    private boolean muted;

    Notes(Monitor monitor) {
        this.monitor = monitor;
    }

    void startPlane(Description image, int index) {
        Axes axes = image.axes;
        int[] band = {image.band(index).number};
        String channel = axes.channels > 1 ? "channel " + band[0] : "";
        plane = new Position(
                band,
                channel,
                axes.slices > 1 ? index / axes.channels % axes.slices + 1 : 0,
                axes.frames > 1 ? index / axes.channels / axes.slices + 1 : 0);
        boolean bySeries = axes.channels == 1 || image.hasDatesAsBands();
        series = new Position(band, bySeries && !image.series(index).isEmpty() ? image.series(index) : channel, 0, 0);
    }

    public void ofPlane(Finding finding) {
        if (!muted) {
            monitor.note(finding.at(plane));
        }
    }

    /** Leaves out the step's findings about the current plane, for a filter that gives one summary. */
    public <T> T quietly(Supplier<T> step) {
        boolean before = muted;
        muted = true;
        try {
            return step.get();
        } finally {
            muted = before;
        }
    }

    /** Has the step's findings be about another band of the current picture. */
    public void aboutBand(int number, String name, Runnable step) {
        Position before = plane;
        plane = new Position(new int[] {number}, name, before.slice, before.frame);
        try {
            step.run();
        } finally {
            plane = before;
        }
    }

    /** For what would be the same for most planes. */
    public synchronized void once(Finding finding) {
        if (said.putIfAbsent(finding.sentence(), finding) == null) {
            monitor.note(finding);
        }
    }

    /** Takes what readers and writers have to say of their files. */
    public void aboutFile(String sentence) {
        once(Kind.NOTE.of("file", sentence));
    }

    /** About the current band or series, when all planes are done, in place of any earlier summary of it on that topic. */
    public void summarise(Finding finding) {
        summaries.put(series.name + "\n" + finding.topic, finding.at(series));
    }

    /** When all planes are done, with the sum of the counts as its figure {count}. */
    public void tally(Finding finding, long count) {
        Finding before = tallies.get(finding.form());
        tallies.put(finding.form(), finding.with(Finding.COUNT, count + (before == null ? 0 : countOf(before))));
    }

    private static long countOf(Finding tally) {
        return (Long) Objects.requireNonNull(tally.figures().get(Finding.COUNT));
    }

    /** All that was counted, or said once. */
    public synchronized List<Finding> ofWhole() {
        return new ArrayList<>(said.values());
    }

    /** Takes those over from a job that rendered a part of the image elsewhere. */
    public void add(List<Finding> findings) {
        for (Finding finding : findings) {
            if (finding.kind == Kind.COUNTED) {
                tally(finding, countOf(finding));
            } else {
                once(finding);
            }
        }
    }

    void finish() {
        summaries.values().forEach(this::once);
        tallies.values().forEach(this::once);
        summaries.clear();
        tallies.clear();
    }
}
