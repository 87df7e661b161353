package org.speckless.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.command.spi.Report;
import org.speckless.image.Words;

/** Rows of figures as text, CSV or JSON. */
final class Tables {
    private Tables() {}

    /** One row is listed downwards; several are columns under their names. */
    static String text(List<Map<String, Object>> rows) {
        List<List<String>> cells = cells(rows, Words::rounded, UnaryOperator.identity());
        if (rows.size() == 1) {
            List<List<String>> listed = cells;
            cells = IntStream.range(0, listed.get(0).size())
                    .mapToObj(i ->
                            Arrays.asList(listed.get(0).get(i), listed.get(1).get(i)))
                    .collect(Collectors.toList());
        }
        int[] widths = new int[cells.get(0).size()];
        cells.forEach(line ->
                Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length())));
        return cells.stream()
                .map(line -> IntStream.range(0, widths.length)
                        .mapToObj(i -> String.format(Locale.ROOT, "%-" + (widths[i] + 2) + "s", line.get(i)))
                        .collect(Collectors.joining())
                        .replaceAll(" +$", ""))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    static String csv(List<Map<String, Object>> rows) {
        return cells(rows, Words::exact, text -> '"' + Words.inert(text).replace("\"", "\"\"") + '"').stream()
                .map(line -> String.join(",", line))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** The first row's figures, and if there are several rows, all of them under "rows". */
    static String json(List<Map<String, Object>> rows) {
        String all = rows.stream()
                .map(row -> "\n  {" + members(row) + "}")
                .collect(Collectors.joining(",", ", \"rows\": [", "\n]"));
        return "{" + members(rows.get(0)) + (rows.size() > 1 ? all : "") + "}\n";
    }

    private static List<List<String>> cells(
            List<Map<String, Object>> rows,
            java.util.function.DoubleFunction<String> number,
            UnaryOperator<String> word) {
        List<Map<String, Object>> flat = rows.stream().map(Report::flattened).collect(Collectors.toList());
        Set<String> names = new LinkedHashSet<>();
        flat.forEach(row -> names.addAll(row.keySet()));
        List<List<String>> cells = new ArrayList<>();
        cells.add(new ArrayList<>(names));
        for (Map<String, Object> row : flat) {
            cells.add(names.stream()
                    .map(name -> row.getOrDefault(name, ""))
                    .map(value -> value instanceof Number
                            ? number.apply(((Number) value).doubleValue())
                            : word.apply(value.toString()))
                    .collect(Collectors.toList()));
        }
        return cells;
    }

    private static String members(Map<String, Object> row) {
        return row.entrySet().stream()
                .map(member -> value(member.getKey()) + ": " + value(member.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Always in one form, for one file or many. */
    static String findings(List<Map<String, Object>> findings) {
        return findings.stream()
                .map(finding -> "\n  {" + members(finding) + "}")
                .collect(Collectors.joining(",", "{\"findings\": [", "\n]}\n"));
    }

    private static String value(Object value) {
        if (value instanceof List) {
            return ((List<?>) value).stream().map(Tables::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof double[]) {
            return Arrays.stream((double[]) value).mapToObj(Tables::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Number) {
            double number = ((Number) value).doubleValue();
            return Double.isFinite(number) ? Words.exact(number) : "null";
        }
        return value.toString()
                .chars()
                .mapToObj(c -> c < ' ' || c > '~' || c == '"' || c == '\\'
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
