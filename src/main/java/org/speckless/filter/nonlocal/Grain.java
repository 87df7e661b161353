package org.speckless.filter.nonlocal;

import java.util.List;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Pyramid;
import org.speckless.image.Region;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.order.window.Robust;

/** By how much a log display can be reduced along each axis before neighbours' noise is about independent. */
final class Grain {
    private static final int COARSEST = 4;
    /** Steps of two pixels are this much larger than steps of one when neighbours' noise correlates by 0.6. */
    private static final double SMOOTH = 1.5;

    private static final int DETAIL_WINDOW = 5;
    private static final double UNUSUAL = 2;

    final int width;
    final int height;

    private Grain(int width, int height) {
        this.width = width;
        this.height = height;
    }

    static Grain of(Plane plane, Job job) {
        List<PaddedTile> patches = Survey.of(plane, 4 * COARSEST + 1, job).patches();
        return new Grain(extent(patches, 1, 0), extent(patches, 0, 1));
    }

    private static int extent(List<PaddedTile> patches, int dx, int dy) {
        int extent = 1;
        while (extent < COARSEST
                && meanStep(patches, 2 * extent * dx, 2 * extent * dy)
                        > SMOOTH * meanStep(patches, extent * dx, extent * dy)) {
            extent++;
        }
        return extent;
    }

    private static double meanStep(List<PaddedTile> patches, int dx, int dy) {
        Moments steps = new Moments();
        for (PaddedTile patch : patches) {
            for (int y = 0; y < patch.core().height; y++) {
                for (int x = 0; x < patch.core().width; x++) {
                    steps.add(Math.abs(patch.at(x + dx, y + dy) - patch.at(x, y)));
                }
            }
        }
        return steps.mean();
    }

    /** What reducing takes away, where that is far more than is usual for the grain: sharp echoes, edges and lettering. */
    Plane sharpDetail(Plane plane, Job job) {
        Plane detail = plane.zip(enlarge(Holes.filled(reduce(plane)), plane.bounds()), (fine, coarse) -> fine - coarse);
        Plane power = detail.zip(detail, (a, b) -> Math.abs(a)).windowed(DETAIL_WINDOW, WindowMoments.MEAN);
        double[] powers = Survey.of(power, 1, job).finiteValues();
        double noise = UNUSUAL * Robust.median(powers, powers.length);
        return detail.zip(
                power, (value, local) -> local > noise ? value * (1 - noise * noise / (local * local)) : 0 * value);
    }

    Plane reduce(Plane plane) {
        return Pyramid.reduce(plane, width, height);
    }

    Plane enlarge(Plane reduced, Region bounds) {
        return Pyramid.enlarge(reduced, width, height, bounds);
    }
}
