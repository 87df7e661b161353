package org.speckless.io.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Name;
import org.speckless.image.meta.Role;
import org.speckless.io.source.Location;

/** What the names of files say of the series in them, as HyP3, OPERA and people's own scripts name them. */
public final class SeriesFiles {
    private SeriesFiles() {}

    /** Without the masks, angles, heights and pictures beside the dates, and in the order of time. */
    public static List<Location> chosen(List<Location> files, Consumer<String> notes) {
        List<Location> polarised = narrowed(files, name -> !name.polarisation().isEmpty());
        List<Location> dates = narrowed(polarised, name -> name.role() == Role.MEASUREMENT);
        if (dates.size() < files.size()) {
            Set<Location> kept = new HashSet<>(dates);
            notes.accept("Left out " + (files.size() - dates.size())
                    + " of the files, whose names show them to be masks, angles, heights or the like, such as "
                    + files.stream()
                            .filter(file -> !kept.contains(file))
                            .limit(3)
                            .map(Location::name)
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        if (dates.stream().anyMatch(file -> nameOf(file).date() == null)) {
            return dates;
        }
        List<Location> sorted = new ArrayList<>(dates);
        sorted.sort(
                Comparator.comparing(file -> Objects.requireNonNull(nameOf(file).date())));
        if (!sorted.equals(dates)) {
            notes.accept("Put the files in the order of the dates in their names.");
        }
        return sorted;
    }

    /** All of them if none passes, since the word then says something else of them. */
    private static List<Location> narrowed(List<Location> files, Predicate<Name> test) {
        List<Location> passed =
                files.stream().filter(file -> test.test(nameOf(file))).collect(Collectors.toList());
        return passed.isEmpty() ? files : passed;
    }

    /** A series for each polarisation; and for each other word too, if that explains why dates come twice. */
    static List<Acquisition> acquisitions(List<Location> files) {
        List<Acquisition> byPolarisation = by(Name::polarisation, files);
        boolean repeats = byPolarisation.stream().allMatch(file -> file.date != null)
                && byPolarisation.stream()
                                .map(file -> file.series + file.date)
                                .distinct()
                                .count()
                        < files.size();
        List<Acquisition> byQuantity = repeats ? by(Name::quantity, files) : byPolarisation;
        Collection<List<Integer>> series = Acquisition.inSeries(byQuantity);
        return series.size() > 1 && series.stream().allMatch(one -> one.size() > 1) ? byQuantity : byPolarisation;
    }

    private static List<Acquisition> by(Function<Name, String> series, List<Location> files) {
        return files.stream()
                .map(SeriesFiles::nameOf)
                .map(name -> new Acquisition(series.apply(name), name.date()))
                .collect(Collectors.toList());
    }

    private static Name nameOf(Location file) {
        return new Name(file.stem());
    }
}
