package org.speckless.image.job;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.speckless.image.Axes;

/** What a job tells the user: about a plane, once for all, or in a summary when the planes are done. */
final class Notes {
    private final Monitor monitor;
    private final Set<String> said = new HashSet<>();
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

    void finish() {
        summaries.forEach((name, sentence) -> once(name + sentence));
        tallies.forEach((sentence, count) -> {
            if (count > 0) {
                monitor.note(sentence.replace("#", count.toString()));
            }
        });
        summaries.clear();
        tallies.clear();
    }
}
