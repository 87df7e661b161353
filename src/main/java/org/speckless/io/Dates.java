package org.speckless.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.BadInputException;
import org.speckless.image.DateStack;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.meta.Acquisition;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Role;
import org.speckless.image.meta.Scale;
import org.speckless.io.source.Location;

/** Several files as the dates, or slices, of one series, or of one for each polarisation. */
public final class Dates {
    private static final String REGRID = "; bring the dates onto one grid first, for example with gdalwarp.";
    /** Of the largest date's area. Beyond this, most of the work would be on ground that a date does not show. */
    private static final int WIDEST_SPREAD = 16;

    private Dates() {}

    /** With their series and dates, having checked that they go together. */
    public static List<Raster> of(List<Raster> rasters, List<Location> files, List<Acquisition> byNames) {
        checkGrids(rasters, files);
        List<String> ofBands = rasters.stream().map(Dates::polarisations).collect(Collectors.toList());
        boolean byBands = !ofBands.contains("") && byNames.stream().allMatch(file -> file.series.isEmpty());
        List<Acquisition> acquisitions = IntStream.range(0, files.size())
                .mapToObj(i -> byBands ? new Acquisition(ofBands.get(i), byNames.get(i).date) : byNames.get(i))
                .collect(Collectors.toList());
        List<Raster> dates = IntStream.range(0, files.size())
                .mapToObj(i -> acquired(rasters.get(i).checked(), acquisitions.get(i)))
                .collect(Collectors.toList());
        for (List<Integer> series : Acquisition.inSeries(acquisitions)) {
            series.forEach(
                    i -> checkBands(dates.get(i), files.get(i), dates.get(series.get(0)), files.get(series.get(0))));
            checkScales(series, dates, files);
        }
        return dates;
    }

    /** Empty unless every measured band has one. */
    private static String polarisations(Raster date) {
        List<String> all = date.description().bands.stream()
                .filter(band -> band.role == Role.MEASUREMENT)
                .map(band -> band.polarisation)
                .distinct()
                .sorted()
                .collect(Collectors.toList());
        return all.contains("") ? "" : String.join("+", all);
    }

    /** A file's own time axis goes before its name. */
    private static Raster acquired(Raster raster, Acquisition file) {
        Description own = raster.description();
        boolean hasOwn = !own.acquisitions.isEmpty() && !own.hasDatesAsBands();
        return raster.described(image -> image.acquisitions = IntStream.range(0, own.axes.planes())
                .mapToObj(plane -> hasOwn
                        ? new Acquisition(
                                own.series(plane).isEmpty() ? file.series : own.series(plane),
                                own.acquisitions.get(plane).date)
                        : file)
                .collect(Collectors.toList()));
    }

    private static void checkGrids(List<Raster> dates, List<Location> files) {
        Hyperstack first = dates.get(0).stored;
        List<Region> extents = new ArrayList<>();
        for (int i = 0; i < dates.size(); i++) {
            Hyperstack date = dates.get(i).stored;
            boolean sameSize =
                    date.bounds().width == first.bounds().width && date.bounds().height == first.bounds().height;
            boolean mapped = first.description().place.grid().length > 0
                    && date.description().place.grid().length > 0;
            if ((!sameSize && !mapped)
                    || DateStack.dateOf(date.description()).planes()
                            != DateStack.dateOf(first.description()).planes()) {
                throw new BadInputException(files.get(i) + " is " + date.describeSize() + " but " + files.get(0)
                        + " is " + first.describeSize() + REGRID);
            }
            if (!date.description().otherPlaces.isEmpty()) {
                throw new BadInputException(files.get(i) + " has pages that lie on different grids" + REGRID);
            }
            Region extent = i == 0 ? first.bounds() : DateStack.extent(date, first);
            if (extent == null) {
                throw new BadInputException(files.get(i) + " lies on another grid than " + files.get(0) + REGRID);
            }
            extents.add(extent);
        }
        checkOverlap(extents, files);
    }

    private static void checkOverlap(List<Region> extents, List<Location> files) {
        for (int i = 0; i < extents.size() && extents.size() > 1; i++) {
            Region own = extents.get(i);
            boolean isNear = Math.max(Math.abs((long) own.x), Math.abs((long) own.y)) <= Limits.SIDE;
            if (!isNear
                    || extents.stream()
                                    .filter(other -> other.overlap(own).area() > 0)
                                    .limit(2)
                                    .count()
                            < 2) {
                throw new BadInputException(files.get(i)
                        + " shares no ground with the other dates; filter it by itself, or with its own series.");
            }
        }
        long largest = extents.stream().mapToLong(Region::area).max().orElse(0);
        if (extents.stream().reduce(extents.get(0), Region::union).area() > WIDEST_SPREAD * largest) {
            throw new BadInputException("The dates spread over more than " + WIDEST_SPREAD
                    + " times the area of the largest; filter the dates of one place at a time.");
        }
    }

    /** A series has one scale for each band. Guesses may differ by chance, and the most certain then holds for all. */
    private static void checkScales(List<Integer> series, List<Raster> dates, List<Location> files) {
        for (int channel = 0; channel < dates.get(0).stored.axes().channels; channel++) {
            Map<Scale, Location> named = new EnumMap<>(Scale.class);
            for (int i : series) {
                KnownScale known = dates.get(i).description().scale(channel);
                if (known != null
                        && known.state != KnownScale.State.CONTRADICTED
                        && (known.source != KnownScale.Source.GUESSED
                                || known.certainty == KnownScale.Certainty.SURE)) {
                    named.putIfAbsent(known.scale, files.get(i));
                }
            }
            if (named.size() > 1) {
                throw new BadInputException("The dates are on different scales: "
                        + named.entrySet().stream()
                                .map(date -> date.getValue() + " is " + Words.of(date.getKey()))
                                .collect(Collectors.joining(", "))
                        + "; bring them to one first, with speckless convert --to.");
            }
        }
    }

    /** A series is filtered band by band, so the same place must hold the same band on every date. */
    private static void checkBands(Raster date, Location file, Raster first, Location firstFile) {
        List<String> own = bandKinds(date.description());
        List<String> usual = bandKinds(first.description());
        if (!own.equals(usual) && new HashSet<>(own).equals(new HashSet<>(usual))) {
            throw new BadInputException(file + " has the bands " + Words.quoted(String.join(", ", own)) + " but "
                    + firstFile + " has " + Words.quoted(String.join(", ", usual))
                    + "; put them in one order first, for example with gdal_translate -b.");
        }
    }

    /** Each channel's polarisation, or else its name. Names often hold the date too. */
    private static List<String> bandKinds(Description date) {
        return IntStream.range(0, date.axes.channels)
                .mapToObj(channel -> date.band(channel).polarisation.isEmpty()
                        ? date.name(channel)
                        : date.band(channel).polarisation)
                .map(kind -> kind.toLowerCase(Locale.ROOT))
                .collect(Collectors.toList());
    }

    /** Each date's planes, in numbers that mean the same on all. */
    public static List<Hyperstack> images(List<Raster> dates) {
        boolean shared = stack(dates).description().sharesPacking();
        return dates.stream().map(shared ? Raster::image : Raster::values).collect(Collectors.toList());
    }

    /** One image on a grid that holds them all. Series that have the same dates become its channels. */
    public static Raster join(List<Raster> dates) {
        Raster stack = stack(dates);
        List<Acquisition> planes = stack.description().acquisitions;
        if (dates.size() == 1 || stack.stored.axes().lanes() > 1 || planes.isEmpty()) {
            return stack;
        }
        List<List<Integer>> series = new ArrayList<>(Acquisition.inSeries(planes));
        // VV before VH, as products have them.
        series.sort(Comparator.comparing(one -> !planes.get(one.get(0)).series.matches("VV|HH")));
        int count = series.size();
        if (count == 1
                || series.stream()
                                .map(one -> one.stream()
                                        .map(i -> planes.get(i).date)
                                        .collect(Collectors.toList()))
                                .distinct()
                                .count()
                        > 1) {
            return stack;
        }
        return stack.only(
                        new Axes(count, 1, planes.size() / count),
                        index -> series.get(index % count).get(index / count))
                .described(image -> {
                    image.bandsInPicture = 1;
                    for (int i = 0; i < image.bands.size(); i++) {
                        image.band(i).number = i % count + 1;
                        image.band(i).name =
                                image.band(i).name.isEmpty() ? image.acquisitions.get(i).series : image.band(i).name;
                    }
                    image.setAcquisitions(image.acquisitions.stream()
                            .map(plane -> new Acquisition("", plane.date))
                            .collect(Collectors.toList()));
                });
    }

    private static Raster stack(List<Raster> dates) {
        Raster first = dates.get(0);
        if (dates.size() == 1) {
            return first;
        }
        DateStack stack = new DateStack(dates.stream().map(date -> date.stored).collect(Collectors.toList()));
        boolean masked = dates.stream()
                .anyMatch(date -> date.masks != null
                        || date.stored.bounds().area() < stack.bounds().area());
        Raster joined = new Raster(
                stack.joined(),
                first.format,
                !masked
                        ? null
                        : index -> {
                            Raster date = dates.get(stack.holderOf(index));
                            Plane own = date.mask(stack.indexInPart(index));
                            return stack.placed(index, own == null ? Plane.constant(date.stored.bounds(), 1) : own)
                                    .orElse(Plane.constant(stack.bounds(), 0));
                        });
        boolean alike = dates.stream().allMatch(date -> date.stored.type().storesLike(first.stored.type()));
        return alike ? joined : joined.with(joined.stored, SampleFormat.FLOAT32);
    }
}
