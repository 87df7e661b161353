package org.speckless.filter.stripe.shadows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.speckless.filter.stripe.offsets.Offsets;
import org.speckless.image.Tile;
import org.speckless.order.window.Robust;

/**
 * The slopes and edges that run the whole length of the lines and are no stripes, such as a sinogram's cylinder or a
 * wall. A stripe returns to the level that it left, so a running median of the lines' levels keeps only these.
 */
final class SceneProfile {
    private static final int WIDEST_BAND = 65;
    private static final int SMOOTHING = 17;

    /** A bend this many times as deep as the typical stripe is half taken for an edge. */
    private static final double EDGE = 3;

    private SceneProfile() {}

    static void subtractFrom(Tile steps) {
        double[] ofLines = IntStream.range(0, steps.height())
                .mapToDouble(y -> median(steps.row(y), steps.width()))
                .toArray();
        double[] scene = sceneSteps(ofLines);
        for (int y = 0; y < steps.height(); y++) {
            for (int x = 0; x < steps.width(); x++) {
                steps.row(y)[x] -= (float) scene[y];
            }
        }
    }

    private static double median(float[] row, int n) {
        double[] valid = IntStream.range(0, n)
                .mapToDouble(x -> row[x])
                .filter(Double::isFinite)
                .toArray();
        return valid.length == 0 ? 0 : Robust.median(valid, valid.length);
    }

    private static double[] sceneSteps(double[] steps) {
        int n = steps.length;
        double[] levels = new double[n];
        for (int y = 1; y < n; y++) {
            levels[y] = levels[y - 1] + steps[y - 1];
        }
        double[] kept = Offsets.runningMedian(levels, WIDEST_BAND);
        double[] rough = new double[n];
        Arrays.setAll(rough, y -> kept[Math.min(n - 1, y + 1)] - kept[y]);
        double stripe = IntStream.range(0, n)
                        .mapToDouble(y -> Math.abs(levels[y] - kept[y]))
                        .sum()
                / n;
        // On a slope the median follows the stripes too, so its steps are smoothed wherever there is no edge.
        double[] bends = new double[n];
        Arrays.setAll(
                bends, y -> rough[y] - around(y, n).mapToDouble(i -> rough[i]).sum() / SMOOTHING);
        double[] scene = new double[n];
        Arrays.setAll(scene, y -> {
            double edge =
                    around(y, n).mapToDouble(i -> Math.abs(bends[i])).max().orElse(0) / (EDGE * stripe);
            return stripe > 0 ? rough[y] - bends[y] / (1 + Math.pow(edge, 4)) : rough[y];
        });
        return scene;
    }

    private static IntStream around(int line, int count) {
        return IntStream.rangeClosed(line - SMOOTHING / 2, line + SMOOTHING / 2).map(i -> Tile.mirror(i, count));
    }
}
