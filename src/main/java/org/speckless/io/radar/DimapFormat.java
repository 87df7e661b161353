package org.speckless.io.radar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.meta.Band;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Description;
import org.speckless.image.meta.Place;
import org.speckless.io.BandStack;
import org.speckless.io.DimapBands;
import org.speckless.io.Format;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.raw.EnviFormat;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Listing;
import org.speckless.io.source.Location;
import org.speckless.io.text.Texts;
import org.speckless.io.text.Xml;

/** SNAP's BEAM-DIMAP: a .dim document, and a .data folder with an ENVI file for each band. */
public final class DimapFormat implements Format {
    private static final int POINTS_A_SIDE = 21;

    @Override
    public boolean recognises(Location location, String head) {
        return location.isFolder()
                ? location.name().endsWith(".data") && location.beside(location.stem(), ".dim") != null
                : Texts.opening(head).contains("<dimap_document");
    }

    @Override
    public Raster read(Location named, Opening opening) {
        Location location = named.isFolder() ? Objects.requireNonNull(named.beside(named.stem(), ".dim")) : named;
        Bytes file = opening.bytes(location);
        Xml document = Xml.read(file);
        Map<String, Location> headers = headers(document, location, file);
        Map<String, Xml> infos = new HashMap<>();
        document.all("Spectral_Band_Info")
                .forEach(info -> infos.put(info.first("BAND_INDEX").text(), info));
        List<Raster> bands = new ArrayList<>();
        for (String index : chosen(headers, file, opening)) {
            Location header = Objects.requireNonNull(headers.get(index));
            bands.add(band(new EnviFormat().read(header, opening), header.stem(), infos.get(index), opening));
        }
        Raster raster = BandStack.of(bands, file);
        Place place = place(document, location, raster.stored.bounds(), opening);

        long virtual = infos.keySet().stream()
                .filter(index -> !headers.containsKey(index))
                .count();
        if (virtual > 0) {
            opening.note(
                    "Did not read " + virtual
                            + " of the product's bands, since a virtual band is only a formula; SNAP's Convert Band stores one.");
        }
        return raster.described(image -> {
            image.place = place.isKnown() ? place : image.place;
            image.extras = new Source(
                    location, raster.stored.bounds(), !document.all("MDElem").isEmpty());
        });
    }

    /** The product that an image came from, whose metadata a result in BEAM-DIMAP gets. */
    public static final class Source implements Description.Product {
        final Location document;
        final Region bounds;
        public final boolean hasMetadata;

        Source(Location document, Region bounds, boolean hasMetadata) {
            this.document = document;
            this.bounds = bounds;
            this.hasMetadata = hasMetadata;
        }
    }

    /** By the band's index. */
    private static Map<String, Location> headers(Xml document, Location location, Bytes file) {
        Map<String, Location> headers = new LinkedHashMap<>();
        for (Xml data : document.all("Data_File")) {
            String href = data.first("DATA_FILE_PATH").attribute("href");
            if (!href.toLowerCase(Locale.ROOT).endsWith(".hdr")) {
                throw file.unsupported(
                        "bands that are not ENVI files, as in SPOT's and Pleiades' DIMAP", "gdal_translate IN out.tif");
            }
            headers.put(
                    data.all("BAND_INDEX").isEmpty()
                            ? Integer.toString(headers.size())
                            : data.first("BAND_INDEX").text(),
                    location.named(href));
        }
        Location folder = location.parent().child(location.stem() + ".data");
        if (headers.isEmpty() && folder.isFolder()) {
            Listing.of(folder, "(?i).*\\.hdr").forEach(header -> headers.put(Integer.toString(headers.size()), header));
        }
        if (headers.isEmpty()) {
            throw file.problem(
                    "has no stored band; put its .data folder beside it, or let SNAP write the bands that it only computes.");
        }
        return headers;
    }

    private static List<String> chosen(Map<String, Location> headers, Bytes file, Opening opening) {
        List<String> indices = new ArrayList<>(headers.keySet());
        List<String> names = headers.values().stream().map(Location::stem).collect(Collectors.toList());
        return opening.reading.dataset.isEmpty()
                ? indices
                : Stream.of(opening.reading.dataset.split(",", -1))
                        .map(name -> indices.get(opening.choose(names, name.trim(), file)))
                        .collect(Collectors.toList());
    }

    /** ENVI has no signed bytes. */
    private static Raster signed(Raster bytes) {
        return bytes.with(bytes.stored.map(plane -> plane.map(value -> (byte) (int) value)), SampleFormat.INT8);
    }

    private static Raster band(Raster stored, String name, @Nullable Xml info, Opening opening) {
        boolean isSigned = info != null
                && info.first("DATA_TYPE").text().equalsIgnoreCase("int8")
                && stored.format == SampleFormat.UINT8;
        Raster raster = (isSigned ? signed(stored) : stored).described(image -> {
            Band.Builder band = image.band(0);
            band.name = band.name.isEmpty() ? name : band.name;
            if (info != null) {
                DimapBands.describe(info, band, opening);
            }
        });
        if (info == null || !DimapBands.isTrue(info, "LOG10_SCALED")) {
            return raster;
        }
        Raster logarithms = raster.unpacked();
        Hyperstack values =
                MissingPixels.hidden(logarithms.image()).map(plane -> plane.map(value -> Math.pow(10, value)));
        return new Raster(values.withType(SampleType.FLOAT), SampleFormat.FLOAT32)
                .described(image -> image.band(0).nodata = Double.NaN);
    }

    /** A map grid, or for a product in radar geometry, control points from its grids of latitude and longitude. */
    private static Place place(Xml document, Location location, Region bounds, Opening opening) {
        Bytes file = opening.bytes(location);
        String transform = document.first("IMAGE_TO_MODEL_TRANSFORM").text();
        if (!transform.isEmpty() && !document.first("WKT").text().isEmpty()) {
            double[] m = Texts.listed(transform, 6, "IMAGE_TO_MODEL_TRANSFORM", file);
            return Place.NONE
                    .withGrid(m[4], m[0], m[2], m[5], m[1], m[3])
                    .withCrs(Crs.parse(document.first("WKT").text()));
        }
        Xml info = gridInfo(document, "latitude");
        Tile latitudes = grid(document, "latitude", location, opening);
        Tile longitudes = grid(document, "longitude", location, opening);
        if (info == null
                || latitudes == null
                || longitudes == null
                || !latitudes.region().toString().equals(longitudes.region().toString())) {
            return Place.NONE;
        }
        DoubleStream.Builder points = DoubleStream.builder();
        for (int row : spread(latitudes.height())) {
            for (int column : spread(latitudes.width())) {
                DoubleStream.of(
                                info.first("OFFSET_X").number(0)
                                        + column * info.first("STEP_X").number(bounds.width),
                                info.first("OFFSET_Y").number(0)
                                        + row * info.first("STEP_Y").number(bounds.height),
                                0,
                                longitudes.row(row)[column],
                                latitudes.row(row)[column],
                                0)
                        .forEach(points);
            }
        }
        return Place.NONE.withPoints(points.build().toArray()).withCrs(Crs.of(Crs.WGS_84, true));
    }

    private static int[] spread(int count) {
        return IntStream.range(0, POINTS_A_SIDE)
                .map(i -> i * (count - 1) / (POINTS_A_SIDE - 1))
                .distinct()
                .toArray();
    }

    private static @Nullable Xml gridInfo(Xml document, String name) {
        return document.all("Tie_Point_Grid_Info").stream()
                .filter(info -> info.first("TIE_POINT_GRID_NAME").text().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Tile grid(Xml document, String name, Location location, Opening opening) {
        Xml info = gridInfo(document, name);
        for (Xml entry : document.all("Tie_Point_Grid_File")) {
            if (info != null
                    && entry.first("TIE_POINT_GRID_INDEX")
                            .text()
                            .equals(info.first("TIE_POINT_GRID_INDEX").text())) {
                Location header =
                        location.named(entry.first("TIE_POINT_GRID_FILE_PATH").attribute("href"));
                Plane plane = new EnviFormat().read(header, opening).stored.plane(0);
                Limits.inMemory(4.0 * plane.bounds().area(), opening.bytes(header));
                return plane.read(plane.bounds());
            }
        }
        return null;
    }
}
