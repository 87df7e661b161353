package org.speckless.io.sidecar;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Description;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.source.WritableLocation;
import org.speckless.io.text.Texts;
import org.speckless.io.tiff.TiffFormat;

/** Reads an image's sidecars, in GDAL's order: .aux.xml goes before the file's own words, and a world file after. */
public final class Sidecars {
    /** These follow the image's whole name, so they can describe no other. */
    private static final List<String> OWN = Arrays.asList(".aux.xml", ".ovr", ".msk", ".msk.ovr", ".ovr.aux.xml");

    private static final List<String> SHARED = Arrays.asList(".wld", ".prj", ".rpb", "_rpc.txt");

    private Sidecars() {}

    public static Raster apply(Raster raster, Location image, Opening opening) {
        Raster described = raster.described(description -> describe(description, image, opening));
        Location mask = image.beside(image.name(), ".msk");
        return mask == null ? described : masked(described, mask, opening);
    }

    private static void describe(Description.Builder description, Location image, Opening opening) {
        Location auxiliary = image.beside(image.name(), ".aux.xml");
        if (auxiliary != null) {
            AuxiliaryXml.read(opening.bytes(auxiliary), description, opening);
        }
        Location world = description.place.isMapped() ? null : worldFile(image);
        if (world != null) {
            description.place = description.place.withGrid(grid(opening.bytes(world)));
        }
        Location projection = description.place.isMapped() && !description.place.crs.isKnown()
                ? image.beside(image.stem(), ".prj")
                : null;
        if (projection != null) {
            description.place =
                    description.place.withCrs(crs(Texts.of(opening.bytes(projection)), projection, opening));
        }
        Location polynomials = image.beside(image.stem(), ".rpb");
        polynomials = polynomials != null ? polynomials : image.beside(image.stem(), "_rpc.txt");
        if (polynomials != null) {
            description.place = description.place.withPolynomials(Polynomials.read(opening.bytes(polynomials)));
        }
        if (!description.place.isKnown()
                && (image.beside(image.stem(), ".tab") != null || image.beside(image.stem(), ".aux") != null)) {
            opening.note(
                    "A MapInfo .tab or ERDAS .aux file beside the image was not read; gdal_translate puts what it says into a TIFF.");
        }
    }

    static Crs crs(String text, Object file, Opening opening) {
        Crs crs = Crs.parse(text);
        if (!crs.isKnown()) {
            opening.note("The projection in " + file + " is not well-known text, so only the grid is kept.");
        }
        return crs;
    }

    public static @Nullable Location worldFile(Location image) {
        return Stream.concat(worldEndings(image), Stream.of(".wld"))
                .map(ending -> image.beside(image.stem(), ending))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** For .tif, they are .tfw and .tifw. */
    private static Stream<String> worldEndings(Location image) {
        String ending = image.name().substring(image.stem().length());
        return ending.length() < 3
                ? Stream.empty()
                : Stream.of(ending.substring(0, 2) + ending.charAt(ending.length() - 1) + "w", ending + "w");
    }

    /** Its last two numbers are the first pixel's centre. */
    private static double[] grid(Bytes file) {
        double[] w = Texts.spaced(Texts.of(file), "a world file's term", file);
        if (w.length != 6 || !DoubleStream.of(w).allMatch(Double::isFinite) || w[0] * w[3] == w[1] * w[2]) {
            throw file.problem("is not six numbers that make a grid, as a world file is; correct it, or remove it.");
        }
        return new double[] {w[4] - (w[0] + w[2]) / 2, w[0], w[2], w[5] - (w[1] + w[3]) / 2, w[1], w[3]};
    }

    private static Raster masked(Raster raster, Location file, Opening opening) {
        Hyperstack mask = new TiffFormat().read(file, opening).stored;
        if (mask.bounds().width != raster.stored.bounds().width
                || mask.bounds().height != raster.stored.bounds().height) {
            throw opening.bytes(file)
                    .problem("has another size than the image that it masks; remove it, or make it again.");
        }
        int channels = raster.stored.axes().channels;
        return raster.masked(index -> mask.plane(index % channels % mask.axes().planes()));
    }

    /** GDAL would apply the sidecars of a file to the one that replaced it. Those that may serve another file stay. */
    public static void retire(WritableLocation image, boolean replaced, Consumer<String> notes) {
        List<Location> own = new ArrayList<>();
        OWN.forEach(ending -> own.add(image.beside(image.name(), ending)));
        worldEndings(image).forEach(ending -> own.add(image.beside(image.stem(), ending)));
        List<Location> left = SHARED.stream()
                .map(ending -> image.beside(image.stem(), ending))
                .collect(Collectors.toList());
        own.removeIf(Objects::isNull);
        for (Location file : own) {
            try {
                if (replaced) {
                    image.parent().child(file.name()).delete();
                    notes.accept("Removed " + file + ", which described the file that was replaced.");
                } else {
                    left.add(file);
                }
            } catch (IOException e) {
                left.add(file);
            }
        }
        left.stream()
                .filter(Objects::nonNull)
                .forEach(file -> notes.accept("Programs may apply " + file
                        + " to the result, since it has the same name; remove it if it describes something else."));
    }
}
