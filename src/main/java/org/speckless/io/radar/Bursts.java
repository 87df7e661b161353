package org.speckless.io.radar;

import java.util.stream.DoubleStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.text.Xml;

/** The bursts of a TOPS SLC swath, which lie one below another with invalid margins. */
final class Bursts {
    private Bursts() {}

    /** The raster itself if the annotation lists none. */
    static Raster masked(Raster raster, Xml annotation, Opening opening) {
        double[] first = samples(annotation, "firstValidSample");
        double[] last = samples(annotation, "lastValidSample");
        Region bounds = raster.stored.bounds();
        if (first.length == 0) {
            return raster;
        }
        if (first.length != bounds.height || last.length != bounds.height) {
            opening.note(
                    "The annotation's bursts do not fit the picture, so their margins count as data; set nodata=0 if they are not.");
            return raster;
        }
        opening.note(
                "The bursts stay as they are stored, one below another, with their margins missing; they are not merged.");
        Plane valid = new Plane(bounds.width, bounds.height, tile -> {
            Region region = tile.region();
            for (int y = 0; y < region.height; y++) {
                double from = first[region.y + y];
                double to = from < 0 ? -1 : last[region.y + y];
                for (int x = 0; x < region.width; x++) {
                    tile.row(y)[x] = region.x + x >= from && region.x + x <= to ? 1 : 0;
                }
            }
        });
        return raster.masked(index -> valid);
    }

    /** One for each row of the swath. */
    private static double[] samples(Xml annotation, String name) {
        return annotation.all("burst").stream()
                .flatMapToDouble(burst -> DoubleStream.of(burst.first(name).numbers()))
                .toArray();
    }
}
