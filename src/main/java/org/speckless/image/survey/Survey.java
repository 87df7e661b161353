package org.speckless.image.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;

/**
 * The patches of a plane from which its global values are estimated: all of a plane up to a megapixel, and a fixed
 * grid of about that many pixels beyond. The choice depends on the plane alone, never on tiles or threads.
 */
public final class Survey {
    /** Unless told otherwise, the patches have the halo for windows of this width. */
    public static final int WINDOW = 7;

    private static final int PATCH_WIDTH = 128;
    private static final int PATCH_HEIGHT = 32;
    private static final int PATCHES = 256;
    private static final int FEWEST_PATCHES = 8;

    private final List<PaddedTile> patches;

    private Survey(List<PaddedTile> patches) {
        this.patches = patches;
    }

    public static Survey of(Plane plane, Job job) {
        return of(plane, WINDOW, job);
    }

    public static Survey of(Plane plane, int window, Job job) {
        Region bounds = plane.bounds();
        List<Region> all = bounds.cut(PATCH_WIDTH, PATCH_HEIGHT);
        if (bounds.area() <= PATCHES * PATCH_WIDTH * PATCH_HEIGHT || all.size() <= PATCHES) {
            return read(plane, all, window, job);
        }
        Survey grid = read(plane, grid(all, (bounds.width + PATCH_WIDTH - 1) / PATCH_WIDTH), window, job);
        if (grid.patches.stream().filter(patch -> !isBlank(patch.pixels())).count() >= FEWEST_PATCHES) {
            return grid;
        }
        return read(plane, spread(notBlank(plane, all, job), PATCHES), window, job);
    }

    /** At most a quarter as many patches, without halos, for a figure that is costly and needs no more. */
    public static Survey sparse(Plane plane, Job job) {
        return read(plane, spread(plane.bounds().cut(PATCH_WIDTH, PATCH_HEIGHT), PATCHES / 4 - 1), 1, job);
    }

    /** The patches of both. */
    public Survey and(Survey other) {
        List<PaddedTile> both = new ArrayList<>(patches);
        both.addAll(other.patches);
        return new Survey(both);
    }

    public List<PaddedTile> patches() {
        return patches;
    }

    /** Whether it holds nothing but zeros and missing pixels. */
    public boolean isBlank() {
        return patches.stream().allMatch(patch -> isBlank(patch.pixels()));
    }

    /** Halos included. */
    public double[] finiteValues() {
        return finiteValues(Integer.MAX_VALUE);
    }

    /** Evenly thinned out, if there are more than that many. */
    public double[] finiteValues(int most) {
        int all = patches.stream()
                .mapToInt(patch -> (int) patch.pixels().region().area())
                .sum();
        int stride = 1 + all / most;
        double[] values = new double[all / stride + patches.size() + 1];
        int count = 0;
        for (PaddedTile patch : patches) {
            float[] pixels = patch.flat();
            for (int i = 0; i < pixels.length; i += stride) {
                values[count] = pixels[i];
                count += Float.isFinite(pixels[i]) ? 1 : 0;
            }
        }
        return Arrays.copyOf(values, count);
    }

    /** Without halos. */
    public Survey samePatchesOf(Plane other, Job job) {
        return read(other, patches.stream().map(PaddedTile::core).collect(Collectors.toList()), 1, job);
    }

    private static Survey read(Plane plane, List<Region> regions, int window, Job job) {
        PaddedTile[] patches = new PaddedTile[regions.size()];
        job.inParallel(patches.length, i -> patches[i] = plane.readPadded(regions.get(i), window / 2));
        return new Survey(Arrays.asList(patches));
    }

    /** Patches share rows, so that few of a file's strips need decoding. */
    private static List<Region> grid(List<Region> all, int columns) {
        List<List<Region>> rows = new ArrayList<>();
        for (int start = 0; start < all.size(); start += columns) {
            rows.add(all.subList(start, start + columns));
        }
        List<List<Region>> chosen = spread(rows, PATCHES / Math.min(columns, 16));
        List<Region> grid = new ArrayList<>();
        chosen.forEach(row -> grid.addAll(spread(row, PATCHES / chosen.size())));
        return grid;
    }

    private static <T> List<T> spread(List<T> items, int most) {
        int count = Math.min(most, items.size());
        List<T> chosen = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            chosen.add(items.get((int) ((i + 0.5) * items.size() / count)));
        }
        return chosen;
    }

    /** Searches the whole plane, for a small footprint that the grid missed. */
    private static List<Region> notBlank(Plane plane, List<Region> regions, Job job) {
        boolean[] blank = new boolean[regions.size()];
        job.inParallel(blank.length, i -> blank[i] = isBlank(plane.read(regions.get(i))));
        return IntStream.range(0, blank.length)
                .filter(i -> !blank[i])
                .mapToObj(regions::get)
                .collect(Collectors.toList());
    }

    private static boolean isBlank(Tile tile) {
        for (int y = 0; y < tile.height(); y++) {
            for (int x = 0; x < tile.width(); x++) {
                if (Math.abs(tile.row(y)[x]) > 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
