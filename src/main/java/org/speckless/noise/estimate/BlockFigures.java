package org.speckless.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.image.PaddedTile;
import org.speckless.image.job.Job;
import org.speckless.image.rows.Logarithms;
import org.speckless.image.rows.Rows;
import org.speckless.image.survey.Survey;

/**
 * What a block network is shown: the shape and grain of the noise in each 16 × 16 block, as training/blocks.py
 * has them. None changes if the picture is multiplied.
 */
final class BlockFigures {
    static final int COUNT = 23;

    private static final int SIDE = 16;
    private static final int AREA = SIDE * SIDE;
    private static final int MOST_BLOCKS = 256;
    private static final int SPREAD = 14;
    private static final int LEVEL = 15;
    private static final int LINEAR_NOISE = 21;
    private static final int LINEAR_LEVEL = 22;
    private static final double MOST_ZEROS = 0.95;

    private final float[] values = new float[AREA];
    private final float[] logs = new float[AREA];

    /** Each logarithm less the mean of its quarter of the block. */
    private final float[] residuals = new float[AREA];

    private int count = AREA;
    private int zeros;
    private int ties;
    private double mean;

    private BlockFigures(PaddedTile patch, int left, int top) {
        for (int y = 0; y < SIDE; y++) {
            System.arraycopy(patch.row(top + y), patch.halo() + left, values, y * SIDE, SIDE);
        }
    }

    /** A row of figures for each block with contrast, of a sample spread over the survey. */
    static List<double[]> of(Survey survey, Job job) {
        List<int[]> places = new ArrayList<>();
        for (int i = 0; i < survey.patches().size(); i++) {
            PaddedTile patch = survey.patches().get(i);
            for (int y = 0; y + SIDE <= patch.core().height; y += SIDE) {
                for (int x = 0; x + SIDE <= patch.core().width; x += SIDE) {
                    if (isLit(patch, x, y)) {
                        places.add(new int[] {i, x, y});
                    }
                }
            }
        }
        double[][] rows = new double[Math.min(MOST_BLOCKS, places.size())][];
        job.inParallel(rows.length, i -> {
            int[] place = places.get((int) ((long) i * places.size() / rows.length));
            rows[i] = new BlockFigures(survey.patches().get(place[0]), place[1], place[2]).figures();
        });
        List<double[]> found = Arrays.stream(rows).filter(Objects::nonNull).collect(Collectors.toList());
        relate(found, SPREAD, 1, 2);
        relate(found, LEVEL, 2, 1);
        relate(found, LINEAR_LEVEL, Math.exp(-usual(found, LINEAR_NOISE)), 0.5);
        relate(found, LINEAR_NOISE, 1, 2);
        return found;
    }

    /** So that the sample is not spent on a blank frame. */
    private static boolean isLit(PaddedTile patch, int left, int top) {
        for (int i = 0; i < AREA; i++) {
            if (patch.at(left + i % SIDE, top + i / SIDE) > 0) {
                return true;
            }
        }
        return false;
    }

    private static double usual(List<double[]> rows, int figure) {
        return rows.stream().mapToDouble(row -> row[figure]).average().orElse(0);
    }

    /** Replaces a figure by its difference from the mean over all blocks. */
    private static void relate(List<double[]> rows, int figure, double inner, double outer) {
        double usual = usual(rows, figure);
        rows.forEach(row -> row[figure] = outer * asinh(inner * (row[figure] - usual)));
    }

    private double @Nullable [] figures() {
        if (!takeLogarithms()) {
            return null;
        }
        for (int corner : new int[] {0, SIDE / 2, AREA / 2, (AREA + SIDE) / 2}) {
            centreQuarter(corner);
        }
        double[] sums = residualSums();
        double variance = sums[0] / count + 1e-8;
        double[] fine = fineMeans();
        double[] nextDoor = steps(1, variance);
        LinearFigures linear = new LinearFigures(values, SIDE, mean);
        return new double[] {
            Math.log(variance) / 2 + 1.5,
            asinh(2 * sums[1] / count / (variance * Math.sqrt(variance))),
            Math.log(sums[2] / count / (variance * variance) + 0.1) - 1,
            5 * (sums[3] / count / Math.sqrt(variance) - 0.8),
            5 * (sums[4] / count - 0.5),
            Math.log(Math.min(nextDoor[0], nextDoor[1])),
            Math.log(Math.max(nextDoor[0], nextDoor[1])),
            2 * Math.log(Rows.sum(steps(2, variance)) / 4),
            2 * Math.log(Rows.sum(steps(6, variance)) / 4),
            3.0 * ties / (AREA - SIDE),
            5.0 * zeros / count,
            asinh(3 * fine[1] / (fine[0] * Math.sqrt(fine[0]))),
            Math.log(fine[2] / (fine[0] * fine[0]) + 0.1) - 1,
            asinh(4 * fine[3] / fine[0] / Math.sqrt(variance)),
            Math.log(variance) / 2,
            Math.log(mean),
            2 * Math.log(linear.finest / linear.fine),
            Math.log(linear.coarse / linear.fine),
            Math.log(linear.fine / linear.variance) / 2 + 0.5,
            asinh(linear.skewness),
            5 * linear.shareAtMaximum,
            Math.log(linear.fine) / 2,
            mean
        };
    }

    /** False for a block that is blank, or mostly missing. */
    private boolean takeLogarithms() {
        float min = Float.MAX_VALUE;
        float max = 0;
        double sum = 0;
        // Math.min and max are several times slower than these comparisons.
        for (int i = 0; i < AREA; i++) {
            float value = values[i];
            if (value <= 0) {
                value = 0;
                values[i] = 0;
                zeros++;
            } else if (Float.isNaN(value)) {
                count--;
                continue;
            }
            sum += value;
            if (i > 0 && value == values[i - 1] && i % SIDE > 0) {
                ties++;
            }
            min = value < min ? value : min;
            max = value > max ? value : max;
        }
        mean = sum / count;
        double perMean = 1 / mean;
        for (int i = 0; i < AREA; i++) {
            logs[i] = (float) (values[i] * perMean + 0.01);
        }
        Logarithms.log(logs, AREA);
        return 4 * count >= 3 * AREA && zeros < MOST_ZEROS * count && max > 1.001 * min;
    }

    private void centreQuarter(int corner) {
        double sum = 0;
        int found = 0;
        for (int i = 0; i < AREA / 4; i++) {
            float log = logs[inQuarter(corner, i)];
            if (!Float.isNaN(log)) {
                sum += log;
                found++;
            }
        }
        float centre = (float) (sum / found);
        for (int i = 0; i < AREA / 4; i++) {
            residuals[inQuarter(corner, i)] = logs[inQuarter(corner, i)] - centre;
        }
    }

    private static int inQuarter(int corner, int i) {
        return corner + i + (i & -SIDE / 2);
    }

    /** Their second to fourth powers, their magnitudes, and how many are positive. */
    private double[] residualSums() {
        float squares = 0;
        float cubes = 0;
        float fourths = 0;
        float magnitudes = 0;
        int positive = 0;
        for (float residual : residuals) {
            if (!Float.isNaN(residual)) {
                float square = residual * residual;
                squares += square;
                cubes += square * residual;
                fourths += square * square;
                magnitudes += Math.abs(residual);
                // The sign bit in place of a branch, half of which would be mispredicted.
                positive += Float.floatToRawIntBits(0 - residual) >>> 31;
            }
        }
        return new double[] {squares, cubes, fourths, magnitudes, positive};
    }

    /**
     * Of each logarithm less its four neighbours' mean, which has the least of the scene's texture: the second to fourth
     * powers, and the square times the residual.
     */
    private double[] fineMeans() {
        float squares = 0;
        float cubes = 0;
        float fourths = 0;
        float mixed = 0;
        int found = 0;
        for (int i = SIDE + 1; i < AREA - SIDE - 1; i++) {
            float fine = logs[i] - (logs[i - SIDE] + logs[i + SIDE] + logs[i - 1] + logs[i + 1]) / 4;
            if (((i + 1) & (SIDE - 1)) > 1 && !Float.isNaN(fine)) {
                found++;
                squares += fine * fine;
                cubes += fine * fine * fine;
                fourths += fine * fine * (fine * fine);
                mixed += fine * fine * residuals[i];
            }
        }
        double n = Math.max(1, found);
        return new double[] {squares / n + 1e-8, cubes / n, fourths / n, mixed / n};
    }

    /** The mean square difference between logarithms that far apart, across and down. */
    private double[] steps(int distance, double variance) {
        float across = 0;
        float down = 0;
        int pairsAcross = 0;
        int pairsDown = 0;
        for (int i = 0; i < AREA - distance * SIDE; i++) {
            int turned = (i & (SIDE - 1)) * SIDE + i / SIDE;
            float stepAcross = logs[turned + distance] - logs[turned];
            float stepDown = logs[i + distance * SIDE] - logs[i];
            if (!Float.isNaN(stepAcross)) {
                across += stepAcross * stepAcross;
                pairsAcross++;
            }
            if (!Float.isNaN(stepDown)) {
                down += stepDown * stepDown;
                pairsDown++;
            }
        }
        return new double[] {across / variance / pairsAcross + 0.01, down / variance / pairsDown + 0.01};
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }
}
