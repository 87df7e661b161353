package org.speckless.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Area;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/** The pixels that a filter may change. It still sees those around them, and estimates noise on the whole plane. */
final class Selection {
    private final Region outline;
    private final Region bounds;
    private final boolean whole;
    private final @Nullable ImageProcessor mask;

    private Selection(Region outline, Region image, @Nullable ImageProcessor mask) {
        this.outline = outline;
        this.mask = mask;
        bounds = outline.overlap(image);
        whole = mask == null && bounds.area() == image.area();
        if (bounds.area() == 0) {
            throw new BadInputException("The selection lies outside the image; move it, or select nothing.");
        }
    }

    /** Lines and points enclose nothing, so they count as no selection. */
    static Selection of(ImagePlus imp) {
        Region image = new Region(0, 0, imp.getWidth(), imp.getHeight());
        Roi roi = imp.getRoi();
        return roi == null || !roi.isArea()
                ? new Selection(image, image, null)
                : new Selection(region(roi.getBounds()), image, roi.getMask());
    }

    static Region region(Rectangle rectangle) {
        return new Region(rectangle.x, rectangle.y, rectangle.width, rectangle.height);
    }

    @Override
    public String toString() {
        return outline + (mask == null ? "" : " " + Arrays.hashCode((byte[]) mask.getPixels()));
    }

    Region bounds() {
        return bounds;
    }

    /** Null if everything is selected. */
    @Nullable
    Area area() {
        return whole ? null : new Area(bounds, this::contains);
    }

    private boolean contains(int x, int y) {
        return mask == null || mask.getPixel(x - outline.x, y - outline.y) != 0;
    }

    /** The result inside the selection; outside it the original, or nothing if the result is another quantity. */
    Hyperstack apply(Hyperstack original, Hyperstack result) {
        if (whole) {
            return result;
        }
        return result.withPlanes(result.axes(), index -> {
            Plane filtered = result.plane(index);
            Plane outside = result.type().canStoreResults()
                    ? original.plane(original.sourceOf(result, index))
                    : Plane.constant(original.bounds(), Float.NaN);
            return outside.then(tile -> insert(filtered, tile));
        });
    }

    private void insert(Plane filtered, Tile tile) {
        Region part = tile.region().overlap(bounds);
        if (part.area() == 0) {
            return;
        }
        Tile pixels = filtered.read(part);
        for (int y = part.y; y < part.y + part.height; y++) {
            float[] row = tile.row(y - tile.region().y);
            for (int x = part.x; x < part.x + part.width; x++) {
                if (contains(x, y)) {
                    row[x - tile.region().x] = pixels.row(y - part.y)[x - part.x];
                }
            }
        }
    }
}
