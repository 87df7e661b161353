package org.speckless.io.format;

import java.util.function.Predicate;
import org.speckless.image.meta.Description;
import org.speckless.io.matrix.PolsarproFormat;
import org.speckless.io.radar.DimapFormat;
import org.speckless.io.tiff.Exif;

/** What an image may know of itself that not every format has a place for. */
enum Content {
    MAP("map position", image -> image.place.isKnown()),
    POSE("origin and direction", image -> image.place.pose != null),
    SPACING("pixel size", image -> image.spacing.hasPixelSize() && image.place.pose == null && !image.place.isKnown()),
    NODATA("nodata value", image -> !Double.isNaN(image.band(0).mark())),
    CAMERA("camera's EXIF and GPS", Exif::isIn),
    ITEMS(
            "other metadata items",
            image -> image.items.keySet().stream()
                    .anyMatch(
                            name -> !name.matches("AREA_OR_POINT|acquisition_time|MODALITY|" + PolsarproFormat.TYPE))),
    ORBITS(
            "orbits and tie points",
            image -> image.extras instanceof DimapFormat.Source && ((DimapFormat.Source) image.extras).hasMetadata),
    HISTORY("history, scale and band names", image -> true);

    @SuppressWarnings("MutablePublicArray") // Never changed.
    static final Content[] VOLUMES = {POSE, SPACING, HISTORY};

    final String words;

    @SuppressWarnings("ImmutableEnumChecker") // A pure function.
    final Predicate<Description> isIn;

    Content(String words, Predicate<Description> isIn) {
        this.words = words;
        this.isIn = isIn;
    }
}
