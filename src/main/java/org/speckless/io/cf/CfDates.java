package org.speckless.io.cf;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The dates of an array, by CF's time coordinate. */
final class CfDates {
    private static final Pattern UNITS = Pattern.compile(
            "(?i)(\\w+?)s?\\s+since\\s+(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d+)?))?)?.*");
    private static final List<String> STEPS =
            Arrays.asList("nanosecond", "microsecond", "millisecond", "second", "minute", "hour", "day");
    private static final double[] SECONDS = {1e-9, 1e-6, 1e-3, 1, 60, 3600, 86_400};

    private CfDates() {}

    /** Empty unless there are that many, in the calendar of our world. */
    static List<LocalDateTime> of(Variable variable, CfAxes axes, int frames) {
        Variable time = axes.coordinates('t') != null ? axes.coordinates('t') : variable.neighbour("time");
        List<LocalDateTime> dates =
                time != null && axes.letters.indexOf('t') >= 0 && Arrays.equals(time.sizes(), new int[] {frames})
                        ? read(time)
                        : Collections.emptyList();
        return dates.size() == frames ? dates : Collections.emptyList();
    }

    private static List<LocalDateTime> read(Variable time) {
        Matcher units = UNITS.matcher(time.text("units"));
        int step = units.matches() ? STEPS.indexOf(units.group(1).toLowerCase(Locale.ROOT)) : -1;
        if (step < 0 || !time.text("calendar").matches("(?i)|standard|(proleptic_)?gregorian")) {
            return Collections.emptyList();
        }
        IntToDoubleFunction part = group -> units.group(group) == null ? 0 : Double.parseDouble(units.group(group));
        double start = 3600 * part.applyAsDouble(5) + 60 * part.applyAsDouble(6) + part.applyAsDouble(7);
        double[] seconds = DoubleStream.of(time.values())
                .map(count -> start + count * SECONDS[step])
                .toArray();
        try {
            LocalDateTime day = LocalDate.of(
                            (int) part.applyAsDouble(2), (int) part.applyAsDouble(3), (int) part.applyAsDouble(4))
                    .atStartOfDay();
            return DoubleStream.of(seconds).allMatch(after -> Math.abs(after) < 1e11)
                    ? DoubleStream.of(seconds)
                            .mapToObj(after -> day.plus(Duration.ofMillis(Math.round(1000 * after))))
                            .collect(Collectors.toList())
                    : Collections.emptyList();
        } catch (DateTimeException e) {
            return Collections.emptyList();
        }
    }
}
