package org.speckless.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.image.PaddedTile;
import org.speckless.image.job.Job;
import org.speckless.image.rows.Logarithms;
import org.speckless.image.survey.Survey;

/**
 * What the scale's classifier is shown: the shape and grain of the noise in each 16 × 16 block, as training/blocks.py
 * has them. None changes if the picture is multiplied.
 */
final class BlockFigures {
    static final int COUNT = 16;

    private static final int SIDE = 16;
    private static final int AREA = SIDE * SIDE;
    private static final int MOST_BLOCKS = 256;
    private static final int SPREAD = 14;
    private static final int LEVEL = 15;

    private final float[] values = new float[AREA];
    private final float[] logs = new float[AREA];
    private final double[] quarterMeans = new double[4];
    private int count;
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
                    if (patch.at(x + 7, y + 7) > 0 || patch.at(x + 8, y + 9) > 0 || patch.at(x + 9, y + 6) > 0) {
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
        return found;
    }

    /** Replaces a figure by its difference from the mean over all blocks. */
    private static void relate(List<double[]> rows, int figure, double inner, double outer) {
        double usual = rows.stream().mapToDouble(row -> row[figure]).average().orElse(0);
        rows.forEach(row -> row[figure] = outer * asinh(inner * (row[figure] - usual)));
    }

    private double @Nullable [] figures() {
        if (!takeLogarithms()) {
            return null;
        }
        double[] sums = residualSums();
        double variance = sums[0] / count + 1e-8;
        double[] fine = fineMeans();
        double[] nextDoor = {steps(1, 0, variance), steps(0, 1, variance)};
        return new double[] {
            Math.log(variance) / 2 + 1.5,
            asinh(2 * sums[1] / count / (variance * Math.sqrt(variance))),
            Math.log(sums[2] / count / (variance * variance) + 0.1) - 1,
            5 * (sums[3] / count / Math.sqrt(variance) - 0.8),
            5 * (sums[4] / count - 0.5),
            Math.log(Math.min(nextDoor[0], nextDoor[1])),
            Math.log(Math.max(nextDoor[0], nextDoor[1])),
            2 * Math.log((steps(2, 0, variance) + steps(0, 2, variance)) / 4),
            2 * Math.log((steps(6, 0, variance) + steps(0, 6, variance)) / 4),
            3.0 * ties / (AREA - SIDE),
            5.0 * zeros / count,
            asinh(3 * fine[1] / (fine[0] * Math.sqrt(fine[0]))),
            Math.log(fine[2] / (fine[0] * fine[0]) + 0.1) - 1,
            asinh(4 * fine[3] / fine[0] / Math.sqrt(variance)),
            Math.log(variance) / 2,
            Math.log(mean)
        };
    }

    /** False for a block that is blank, or mostly missing. */
    private boolean takeLogarithms() {
        float min = Float.MAX_VALUE;
        float max = 0;
        for (int i = 0; i < AREA; i++) {
            values[i] = Math.max(values[i], 0);
            if (!Float.isNaN(values[i])) {
                count++;
                mean += values[i];
                zeros += values[i] == 0 ? 1 : 0;
                ties += i % SIDE > 0 && values[i] == values[i - 1] ? 1 : 0;
                min = Math.min(min, values[i]);
                max = Math.max(max, values[i]);
            }
        }
        mean /= count;
        for (int i = 0; i < AREA; i++) {
            logs[i] = (float) (values[i] / mean + 0.01);
        }
        Logarithms.log(logs, AREA);
        return 4 * count >= 3 * AREA && 2 * zeros < count && max > 1.001 * min;
    }

    /** Of each logarithm less its quarter's mean: the second to fourth powers, the magnitudes, and how many are positive. */
    private double[] residualSums() {
        int[] counts = new int[4];
        for (int i = 0; i < AREA; i++) {
            if (!Float.isNaN(logs[i])) {
                quarterMeans[quarter(i)] += logs[i];
                counts[quarter(i)]++;
            }
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            quarterMeans[quarter] /= counts[quarter];
        }
        double[] sums = new double[5];
        for (int i = 0; i < AREA; i++) {
            if (!Float.isNaN(logs[i])) {
                double residual = logs[i] - quarterMeans[quarter(i)];
                double square = residual * residual;
                sums[0] += square;
                sums[1] += square * residual;
                sums[2] += square * square;
                sums[3] += Math.abs(residual);
                sums[4] += residual > 0 ? 1 : 0;
            }
        }
        return sums;
    }

    /**
     * Of each logarithm less its four neighbours' mean, which has the least of the scene's texture: the second to fourth
     * powers, and the square times the residual.
     */
    private double[] fineMeans() {
        double[] means = new double[4];
        int found = 0;
        for (int row = SIDE; row < AREA - SIDE; row += SIDE) {
            for (int i = row + 1; i < row + SIDE - 1; i++) {
                double fine = logs[i] - (logs[i - SIDE] + logs[i + SIDE] + logs[i - 1] + logs[i + 1]) / 4;
                if (!Double.isNaN(fine)) {
                    found++;
                    means[0] += fine * fine;
                    means[1] += fine * fine * fine;
                    means[2] += fine * fine * fine * fine;
                    means[3] += fine * fine * (logs[i] - quarterMeans[quarter(i)]);
                }
            }
        }
        for (int i = 0; i < means.length; i++) {
            means[i] /= Math.max(1, found);
        }
        means[0] += 1e-8;
        return means;
    }

    private static int quarter(int pixel) {
        return pixel / (AREA / 2) * 2 + pixel % SIDE / (SIDE / 2);
    }

    private double steps(int dx, int dy, double variance) {
        double sum = 0;
        int pairs = 0;
        for (int row = 0; row < AREA - dy * SIDE; row += SIDE) {
            for (int i = row; i < row + SIDE - dx; i++) {
                float step = logs[i + dy * SIDE + dx] - logs[i];
                if (!Float.isNaN(step)) {
                    sum += step * step;
                    pairs++;
                }
            }
        }
        return sum / pairs / variance + 0.01;
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }
}
