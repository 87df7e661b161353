package org.speckless.io;

import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** The eight ways to turn and mirror a picture, numbered as TIFF and EXIF number them. */
public final class Turning {
    public static final int UPSIDE_DOWN = 4;
    public static final int TRANSPOSED = 5;

    private Turning() {}

    public static Raster upright(Raster raster, int orientation) {
        Region bounds = raster.stored.bounds();
        Region turned = orientation > 4 ? bounds.transposed() : bounds;
        Hyperstack planes = raster.stored.replaced(
                new Region(0, 0, turned.width, turned.height),
                raster.description(),
                index -> upright(raster.stored.plane(index), orientation));
        return orientation == 1 ? raster : new Raster(planes, raster.format);
    }

    private static Plane upright(Plane plane, int orientation) {
        Region bounds = plane.bounds();
        boolean mirrorsX = "2378".contains(Integer.toString(orientation));
        boolean mirrorsY = "3467".contains(Integer.toString(orientation));
        Plane mirrored = new Plane(bounds.width, bounds.height, tile -> {
            Region region = tile.region();
            Tile source = plane.read(new Region(
                    mirrorsX ? bounds.width - region.x - region.width : region.x,
                    mirrorsY ? bounds.height - region.y - region.height : region.y,
                    region.width,
                    region.height));
            for (int y = 0; y < region.height; y++) {
                float[] row = source.row(mirrorsY ? region.height - 1 - y : y);
                for (int x = 0; x < region.width; x++) {
                    tile.row(y)[x] = row[mirrorsX ? region.width - 1 - x : x];
                }
            }
        });
        Region turned = bounds.transposed();
        return orientation <= 4
                ? mirrored
                : new Plane(
                        turned.width,
                        turned.height,
                        tile -> mirrored.read(tile.region().transposed())
                                .transposed()
                                .copyTo(tile));
    }
}
