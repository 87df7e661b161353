package org.speckless.imagej;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.speckless.image.Words;

/** Makes one line of the notes that differ from slice to slice, or frame to frame, only in their numbers. */
final class PlaneNotes {
    private static final Pattern NOTE =
            Pattern.compile("\\((channel \\d+, )?(?:(slice) \\d+(?:, )?)?(?:(frame) \\d+)?\\) (.*)");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d+(\\.\\d+)?(E-?\\d+)?");

    private final Map<String, List<String>> byShape = new LinkedHashMap<>();

    /** Returns whether it is such a note. */
    boolean take(String sentence) {
        Matcher note = NOTE.matcher(sentence);
        if (note.matches()) {
            byShape.computeIfAbsent(
                            note.group(1) + NUMBER.matcher(note.group(4)).replaceAll("#"), unused -> new ArrayList<>())
                    .add(sentence);
        }
        return note.matches();
    }

    List<String> summaries() {
        return byShape.values().stream().map(PlaneNotes::summary).collect(Collectors.toList());
    }

    private static String summary(List<String> sentences) {
        Matcher first = NOTE.matcher(sentences.get(0));
        if (sentences.size() == 1 || !first.matches()) {
            return sentences.get(0);
        }
        List<Matcher> numbers = sentences.stream()
                .map(sentence -> NUMBER.matcher(sentence.substring(sentence.indexOf(") ") + 2)))
                .collect(Collectors.toList());
        String kind = first.group(3) == null ? "slices" : first.group(2) == null ? "frames" : "planes";
        StringBuilder summary =
                new StringBuilder("(" + Objects.toString(first.group(1), "") + sentences.size() + " " + kind + ") ");
        String text = first.group(4);
        int end = 0;
        while (numbers.stream().allMatch(Matcher::find)) {
            java.util.DoubleSummaryStatistics range = numbers.stream()
                    .mapToDouble(number -> Double.parseDouble(number.group()))
                    .summaryStatistics();
            summary.append(text, end, numbers.get(0).start()).append(Words.exact(range.getMin()));
            summary.append(range.getMax() > range.getMin() ? " to " + Words.exact(range.getMax()) : "");
            end = numbers.get(0).end();
        }
        return summary.append(text, end, text.length()).toString();
    }
}
