package org.speckless.image.meta;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The series that a plane belongs to, and its date. */
public final class Acquisition {
    /** The same for planes that are dates of one quantity, such as VV; empty if nothing tells series apart. */
    public final String series;

    public final @Nullable LocalDateTime date;

    public Acquisition(String series, @Nullable LocalDateTime date) {
        this.series = series;
        this.date = date;
    }

    /** The indices of each series, in the order of their dates if all have one. */
    public static Collection<List<Integer>> inSeries(List<Acquisition> all) {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            groups.computeIfAbsent(all.get(i).series, unused -> new ArrayList<>())
                    .add(i);
        }
        for (List<Integer> group : groups.values()) {
            if (group.stream().allMatch(i -> all.get(i).date != null)) {
                group.sort(Comparator.comparing(i -> Objects.requireNonNull(all.get(i).date)));
            }
        }
        return groups.values();
    }

    /** In ISO 8601, with the time of day only if a series has two on one day. Empty where there is no date. */
    public static List<String> labels(List<Acquisition> all) {
        Function<Function<LocalDateTime, Object>, Long> distinct = part -> all.stream()
                .map(one -> one.date == null ? "" : one.series + part.apply(one.date))
                .distinct()
                .count();
        boolean byDay = distinct.apply(LocalDateTime::toLocalDate).equals(distinct.apply(date -> date));
        java.time.format.DateTimeFormatter format = byDay
                ? java.time.format.DateTimeFormatter.ISO_LOCAL_DATE
                : java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
        return all.stream()
                .map(one -> one.date == null ? "" : one.date.format(format))
                .collect(Collectors.toList());
    }
}
