package org.speckless.image.job;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.speckless.image.Axes;

/** What a job tells the user: about a plane, once for all, or in a summary when the planes are done. */
final class Notes {
    private static final long ONCE = -1;

    private final Monitor monitor;
    private final Map<String, Long> counted = new LinkedHashMap<>();
    private final Set<String> said = new LinkedHashSet<>();
    private final Map<String, String> summaries = new LinkedHashMap<>();
    private final Map<String, Long> tallies = new LinkedHashMap<>();
    private String plane = "";
    private String channel = "";
    private boolean muted;

    Notes(Monitor monitor) {
        this.monitor = monitor;
    }

    void startPlane(Axes axes, int index) {
        plane = prefix(axes.describe(index));
        channel = prefix(new Axes(axes.channels, 1, 1).describe(index));
    }

    private static String prefix(String name) {
        return name.isEmpty() ? "" : "(" + name + ") ";
    }

    void ofPlane(String sentence) {
        if (!muted) {
            monitor.note(plane + sentence);
        }
    }

    <T> T muting(Supplier<T> step) {
        boolean before = muted;
        muted = true;
        try {
            return step.get();
        } finally {
            muted = before;
        }
    }

    synchronized void once(String sentence) {
        if (said.add(sentence)) {
            monitor.note(sentence);
        }
    }

    void summarise(String sentence) {
        summaries.put(channel, sentence);
    }

    void tally(String sentence, long count) {
        tallies.merge(sentence, count, Long::sum);
    }

    /** All that was counted, or said once, for another job to add to its own. */
    synchronized Map<String, Long> findings() {
        Map<String, Long> findings = new LinkedHashMap<>(counted);
        said.forEach(sentence -> findings.put(sentence, ONCE));
        return findings;
    }

    void add(Map<String, Long> findings) {
        findings.forEach((sentence, count) -> {
            if (count == ONCE) {
                once(sentence);
            } else {
                tally(sentence, count);
            }
        });
    }

    void finish() {
        summaries.forEach((name, sentence) -> once(name + sentence));
        tallies.forEach((sentence, count) -> monitor.note(sentence.replace("#", count.toString())));
        counted.putAll(tallies);
        summaries.clear();
        tallies.clear();
    }
}
