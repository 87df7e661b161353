package org.speckless.imagej;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.Words;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Position;

/** Makes one line of the findings that differ from slice to slice, or frame to frame, only in their numbers. */
final class PlaneNotes {
    private final Map<Object, List<Finding>> byForm = new LinkedHashMap<>();

    /** Returns whether it is such a finding. */
    boolean take(Finding finding) {
        boolean ofPlane = finding.position.slice > 0 || finding.position.frame > 0;
        if (ofPlane) {
            byForm.computeIfAbsent(finding.form(), unused -> new ArrayList<>()).add(finding);
        }
        return ofPlane;
    }

    List<Finding> summaries() {
        return byForm.values().stream().map(PlaneNotes::summary).collect(Collectors.toList());
    }

    private static Finding summary(List<Finding> findings) {
        Finding first = findings.get(0);
        if (findings.size() == 1) {
            return first;
        }
        Position at = first.position;
        String planes = findings.size() + (at.frame == 0 ? " slices" : at.slice == 0 ? " frames" : " planes");
        Finding summary =
                first.at(new Position(new int[0], at.name.isEmpty() ? planes : at.name + ", " + planes, 0, 0));
        for (Map.Entry<String, Object> figure : first.figures().entrySet()) {
            if (figure.getValue() instanceof Number) {
                summary = summary.with(figure.getKey(), range(findings, figure.getKey()));
            }
        }
        return summary;
    }

    private static String range(List<Finding> findings, String figure) {
        java.util.DoubleSummaryStatistics range = findings.stream()
                .mapToDouble(finding -> ((Number) finding.figures().getOrDefault(figure, Double.NaN)).doubleValue())
                .summaryStatistics();
        return Stream.of(range.getMin(), range.getMax())
                .map(Words::rounded)
                .distinct()
                .collect(Collectors.joining(" to "));
    }
}
