package org.speckless.noise.mask;

import java.util.HashSet;
import java.util.Set;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Survey;

/** Tells a band of classes or of smooth geometry from one that a sensor measured. */
public final class Featureless {
    private static final int MOST_CLASSES = 8;

    /** Of a pixel's value. Any speckle is a hundred times rougher. */
    private static final double SMOOTH = 1e-4;

    private Featureless() {}

    /** Whether it varies, but takes only a few whole numbers or has no roughness at all. */
    public static boolean is(Plane plane, Job job) {
        Set<Float> values = new HashSet<>();
        long pixels = 0;
        long rough = 0;
        for (PaddedTile patch : Survey.sparse(plane, job).patches()) {
            for (int y = 0; y < patch.core().height; y += 4) {
                float[] row = patch.row(y);
                for (int x = 1; x + 1 < patch.core().width; x++) {
                    double bend = Math.abs(row[x - 1] - 2.0 * row[x] + row[x + 1]);
                    if (!Double.isNaN(bend) && values.size() <= MOST_CLASSES) {
                        values.add(row[x]);
                    }
                    pixels += Double.isNaN(bend) || (row[x - 1] == row[x] && bend == 0) ? 0 : 1;
                    rough += bend > SMOOTH * Math.abs(row[x]) ? 1 : 0;
                }
            }
        }
        boolean classes = values.size() <= MOST_CLASSES && values.stream().allMatch(value -> value == Math.rint(value));
        return values.size() > 1 && (classes || 20 * rough < pixels);
    }
}
