package org.speckless.io.radar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.Plane;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Place;
import org.speckless.io.BandStack;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.Thermometer;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Listing;
import org.speckless.io.source.Location;
import org.speckless.io.source.ZipEntries;
import org.speckless.io.text.Texts;
import org.speckless.io.text.Xml;

/** A Sentinel-1 level-1 product, GRD or SLC: its folder, its manifest, or its zip. The polarisations are the bands. */
public final class SafeFormat implements Format {
    private static final String MANIFEST = "manifest.safe";

    /** The swath, the kind, the polarisation, and the image's number. AWS and Planetary Computer keep only the first and third. */
    private static final Pattern MEASUREMENT =
            Pattern.compile("(?i)(?:s1\\w-)?(\\w+)-(?:(grd|slc)-)?([hv]{2})(?:.*-(\\d{3})|.*)\\.tiff?");

    @Override
    public boolean recognises(Location location, String head) {
        return location.isFolder()
                ? location.child(MANIFEST).isFile()
                : location.name().equals(MANIFEST) || head.startsWith("PK\3\4");
    }

    @Override
    public Raster read(Location location, Opening opening) {
        if (opening.reading.calibration.equals(Reading.CELSIUS)) {
            throw Thermometer.notCounts(location);
        }
        Location product = product(location, opening);
        Bytes manifest = opening.bytes(product.child(MANIFEST));
        Location folder = product.child("measurement");
        Map<String, List<Location>> swaths = new TreeMap<>();
        for (Location file :
                folder.isFolder() ? Listing.of(folder, MEASUREMENT.pattern()) : Collections.<Location>emptyList()) {
            // Wave mode has many small pictures in each swath.
            String swath = part(file, 1) + (part(file, 1).startsWith("wv") ? "-" + part(file, 4) : "");
            swaths.computeIfAbsent(swath, unused -> new ArrayList<>()).add(file);
        }
        if (swaths.isEmpty()) {
            throw manifest.problem(
                    "belongs to no Sentinel-1 GRD or SLC product with measurements; name such a product, or one of this one's TIFFs.");
        }
        List<String> names = new ArrayList<>(swaths.keySet());
        List<Location> files =
                Objects.requireNonNull(swaths.get(names.get(opening.choose(names, opening.reading.dataset, location))));
        // VV before VH, and HH before HV.
        files.sort(Comparator.comparing(
                file -> part(file, 3).charAt(0) != part(file, 3).charAt(1)));
        double version = version(manifest);
        List<Polarisation> bands = files.stream()
                .map(file -> new Polarisation(product, file, part(file, 3).toUpperCase(Locale.ROOT), version, opening))
                .collect(Collectors.toList());
        Plane fringe = bands.get(0).fringe();
        return BandStack.of(bands.stream().map(band -> band.read(fringe)).collect(Collectors.toList()), manifest);
    }

    private static String part(Location file, int group) {
        Matcher name = MEASUREMENT.matcher(file.name());
        return name.matches() ? Objects.toString(name.group(group), "").toLowerCase(Locale.ROOT) : "";
    }

    private static Location product(Location location, Opening opening) {
        if (location.isFolder() || location.name().equals(MANIFEST)) {
            return location.isFolder() ? location : location.parent();
        }
        Location root = ZipEntries.of(opening.bytes(location));
        List<Location> products = Stream.concat(Stream.of(root), Listing.of(root, ".*").stream())
                .filter(folder -> folder.child(MANIFEST).isFile())
                .collect(Collectors.toList());
        if (products.size() != 1) {
            throw opening.bytes(location)
                    .problem("is a zip that does not hold exactly one Sentinel-1 product; unpack it first, as with: "
                            + opening.bytes(location).naming("unzip IN") + ".");
        }
        return products.get(0);
    }

    /** As the measurements themselves have them, each on the given line. */
    static Place controlPoints(Xml annotation, ToDoubleFunction<Xml> line) {
        double[] points = annotation.all("geolocationGridPoint").stream()
                .flatMapToDouble(point -> Stream.of("pixel", "line", "", "longitude", "latitude", "height")
                        .mapToDouble(name -> name.equals("line")
                                ? line.applyAsDouble(point)
                                : point.first(name).number(0)))
                .toArray();
        return points.length == 0 ? Place.NONE : Place.NONE.withPoints(points).withCrs(Crs.of(Crs.WGS_84, true));
    }

    /** Of ESA's processor, which the manifest's first software is; NaN if it names none. */
    private static double version(Bytes manifest) {
        Matcher software = Pattern.compile(
                        "(?i)<(?:\\w+:)?software\\s[^<>]{0,200}?version\\s*=\\s*[\"']\\s*(\\d{1,3}[.,]\\d{1,3})")
                .matcher(Texts.of(manifest));
        return software.find() ? Double.parseDouble(software.group(1).replace(',', '.')) : Double.NaN;
    }
}
