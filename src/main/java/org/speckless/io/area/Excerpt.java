package org.speckless.io.area;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.ground.Box;
import org.speckless.image.ground.Footprint;
import org.speckless.image.meta.Place;
import org.speckless.io.Raster;

/** The user's options on which pixels a result is to have: a region or a box in degrees, and blocks to average. */
public final class Excerpt {
    public static final String REGION = "region";
    public static final String BBOX = "bbox";
    public static final List<String> OPTIONS =
            Collections.unmodifiableList(Arrays.asList(Multilook.OPTION, REGION, BBOX));

    /** An image of up to this many pixels is read whole, so that every figure of the whole image is the same. */
    private static final int SMALL = 1 << 20;

    /** The noise is estimated from a part of at least this side. */
    private static final int FEWEST = 512;

    /** The network's grid, which is fixed to the image. */
    private static final int GRID = 32;

    public final Multilook multilook;
    private final @Nullable Region region;
    private final @Nullable Box box;

    /** Passes over other options. */
    public Excerpt(Map<String, String> options) {
        UnaryOperator<String> given =
                name -> options.getOrDefault(name, "").trim().replaceFirst("^auto$", "");
        multilook = new Multilook(given.apply(Multilook.OPTION).isEmpty() ? "1" : given.apply(Multilook.OPTION));
        region = given.apply(REGION).isEmpty() ? null : Region.parse(given.apply(REGION));
        box = given.apply(BBOX).isEmpty() ? null : Box.parse(given.apply(BBOX));
        if (region != null && box != null) {
            throw new BadInputException("region and bbox both say which area is wanted; give only one of them.");
        }
    }

    public boolean isPart() {
        return region != null || box != null;
    }

    public boolean hasBox() {
        return box != null;
    }

    /** The wanted pixels, counted after multilooking. The name is the file's. */
    public Region areaOf(Hyperstack image, Object name) {
        Region bounds = multilook.bounds(image.bounds());
        if (box == null) {
            return region == null ? bounds : region.within(bounds);
        }
        Region found = footprint(image, name).pixelsOf(box);
        if (found == null) {
            throw new BadInputException("bbox " + box + " lies outside " + name + ", which spans "
                    + footprint(image, name).box + "; give west,south,east,north within that.");
        }
        return found;
    }

    public boolean misses(Hyperstack image, Object name) {
        return box != null && footprint(image, name).pixelsOf(box) == null;
    }

    private Footprint footprint(Hyperstack image, Object name) {
        Place place = image.description().place;
        Footprint footprint =
                Footprint.of(place.coarser(multilook.across, multilook.down), multilook.bounds(image.bounds()));
        if (footprint == null || !image.description().otherPlaces.isEmpty()) {
            throw new BadInputException(name
                    + (footprint != null
                            ? " has pages on different grids"
                            : place.isKnown()
                                    ? " has no map projection that Speckless knows"
                                    : " has no georeferencing")
                    + ", so bbox cannot be found on it; give region, in pixels.");
        }
        return footprint;
    }

    /**
     * The part that a filter must be given for an area. It grows only upwards and sideways beyond the margin, since a zip
     * is unpacked from its first row to the last that is read.
     */
    public static Region around(Region area, int margin, Region bounds) {
        if (bounds.area() <= SMALL) {
            return bounds;
        }
        Region needed = area.grown(margin).overlap(bounds);
        int right = Math.min(bounds.width, Math.max(FEWEST, needed.x + needed.width));
        int bottom = needed.y + needed.height;
        int left = Math.max(0, Math.min(needed.x, right - FEWEST)) / GRID * GRID;
        int top = Math.max(0, Math.min(needed.y, bottom - FEWEST)) / GRID * GRID;
        return new Region(left, top, right - left, bottom - top);
    }

    /** A part of a file, whose stored scales have first been held against all the pixels that they were stored with. */
    public static Raster cut(Raster source, Region part) {
        return part.area() == source.stored.bounds().area()
                ? source
                : source.checked().crop(part);
    }
}
