package org.speckless.image.job;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speckless.image.Words;

/**
 * Something that a run assumed, estimated, counted or doubts, as data. Its sentence is made from its figures, and
 * nothing reads that sentence back.
 */
public final class Finding implements Serializable {
    /** The figure of a tally. */
    public static final String COUNT = "count";

    private static final long serialVersionUID = 1;
    private static final Pattern BLANK = Pattern.compile("\\{(\\w+)\\}");

    /** How the run came by it. */
    public enum Kind {
        ASSUMED,
        ESTIMATED,
        COUNTED,
        /** The result may not be what the user wants. */
        DOUBT,
        NOTE,
        /** The run failed. */
        ERROR;

        /** Programs rely on the topic. The wording has {name} wherever a figure goes. */
        public Finding of(String topic, String wording) {
            return new Finding(this, topic, wording, Collections.emptyMap(), Position.ANYWHERE);
        }
    }

    public final Kind kind;
    public final String topic;
    public final Position position;
    private final String wording;
    private final LinkedHashMap<String, Object> figures;

    private Finding(Kind kind, String topic, String wording, Map<String, Object> figures, Position position) {
        this.kind = kind;
        this.topic = topic;
        this.wording = wording;
        this.figures = new LinkedHashMap<>(figures);
        this.position = position;
    }

    /** A number, a choice or a text. A figure that an option could have set has that option's name. */
    public Finding with(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(figures);
        more.put(name, value instanceof Enum ? Words.of((Enum<?>) value) : value);
        return new Finding(kind, topic, wording, more, position);
    }

    public Finding at(Position other) {
        return new Finding(kind, topic, wording, figures, other);
    }

    public Map<String, Object> figures() {
        return Collections.unmodifiableMap(figures);
    }

    /** Equal for findings that differ only in their numbers, slices and frames. */
    public Object form() {
        Map<String, Object> words = new HashMap<>(figures);
        words.values().removeIf(value -> value instanceof Number);
        return Arrays.asList(topic, wording, words, position.ofAllPlanes().prefix());
    }

    /** A figure as a sentence shows it. */
    public static String text(Object figure) {
        return figure instanceof Double ? Words.rounded((Double) figure) : figure.toString();
    }

    public String sentence() {
        StringBuilder text = new StringBuilder(position.prefix());
        int end = 0;
        for (Matcher blank = BLANK.matcher(wording); blank.find(); end = blank.end()) {
            text.append(wording, end, blank.start()).append(text(figures.getOrDefault(blank.group(1), blank.group())));
        }
        return text.append(wording, end, wording.length()).toString();
    }

    /** For JSON and scripts. */
    public Map<String, Object> toMap() {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("kind", Words.of(kind));
        members.put("topic", topic);
        position.addTo(members);
        members.putAll(figures);
        members.put("text", sentence());
        return members;
    }

    @Override
    public String toString() {
        return sentence();
    }
}
