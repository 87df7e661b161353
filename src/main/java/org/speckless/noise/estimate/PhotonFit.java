package org.speckless.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;
import org.speckless.image.survey.Survey;
import org.speckless.noise.PhotonNoise;
import org.speckless.order.window.Robust;

/**
 * Finds the gain and offset of photon noise. A line is fitted to the power of the finest detail against the level, in
 * cells of 8 × 8 pixels. Noise that neighbours share has less of its power there, and the flattest cells show how much.
 */
public final class PhotonFit {
    private static final int SIDE = 8;
    private static final int FEWEST_CELLS = 12;
    private static final int FLAT_CELLS_IN = 8;
    private static final int ROUNDS = 8;
    /** No cell counts as quieter than this share of the mean, or a clipped background would outweigh all others. */
    private static final double QUIETEST = 0.25;
    /** Nor as noisier than this many times the line: that is a hot pixel, or the specimen's own detail. */
    private static final double NOISIEST = 3;
    /** A picture that cannot show its noise grow is taken to have this many photons, which makes the noise even. */
    private static final double MOST_PHOTONS = 1e4;
    /** Below the offset there is no variance, so no more than this share of the cells may lie there. */
    private static final double DARKEST = 0.02;
    /** From lag 1, 2 and 3 to the next: if the power grows by less, the noise is independent that far apart. */
    private static final double[] LEVELLED = {1.25, 1.15, 1.5};

    private final List<Cell> cells;
    private double gain;
    private double offset;
    private double quietest;

    private PhotonFit(List<Cell> cells) {
        this.cells = cells;
    }

    /** Null if the plane is too small, or has no noise. */
    public static @Nullable PhotonNoise of(Plane values, Job job) {
        Survey survey = Survey.of(values, 2 * (LEVELLED.length + 1) + 1, job);
        List<PaddedTile> patches = survey.patches();
        float saturated = (float) Moments.of(survey).max();
        List<List<Cell>> found =
                patches.stream().map(patch -> new ArrayList<Cell>()).collect(Collectors.toList());
        job.inParallel(patches.size(), i -> addCells(patches.get(i), saturated, found.get(i)));
        PhotonFit fit = new PhotonFit(found.stream().flatMap(List::stream).collect(Collectors.toList()));
        if (fit.cells.size() < FEWEST_CELLS) {
            return null;
        }
        fit.fitLine();
        return new PhotonNoise(fit.gain * fit.wholeOverFinest(), fit.offset);
    }

    public static Finding found(PhotonNoise noise) {
        return Kind.ESTIMATED
                .of("noise", "Estimated photon noise with a gain of {gain} above a level of {dark_level}.")
                .with("gain", noise.gain)
                .with("dark_level", noise.offset);
    }

    private static void addCells(PaddedTile patch, float saturated, List<Cell> found) {
        for (int y = 0; y + SIDE <= patch.core().height; y += SIDE) {
            for (int x = 0; x + SIDE <= patch.core().width; x += SIDE) {
                Cell cell = new Cell(patch, x, y, saturated);
                if (cell.finest > 0 && cell.atMaximum <= 1) {
                    found.add(cell);
                }
            }
        }
    }

    /** Least squares, reweighted because a power's error is in proportion to it. */
    private void fitLine() {
        double[] levels = cells.stream().mapToDouble(cell -> cell.level).toArray();
        double darkest = Robust.select(levels.clone(), levels.length, (int) (DARKEST * levels.length));
        double[] weights = new double[levels.length];
        double[] powers = cells.stream().mapToDouble(cell -> cell.finest).toArray();
        Arrays.fill(weights, 1);
        for (int round = 0; round < ROUNDS; round++) {
            double level = mean(levels, weights);
            double power = mean(powers, weights);
            double covariance = 0;
            double variance = Double.MIN_NORMAL;
            for (int i = 0; i < levels.length; i++) {
                covariance += weights[i] * (levels[i] - level) * (powers[i] - power);
                variance += weights[i] * (levels[i] - level) * (levels[i] - level);
            }
            double slope = Math.max(covariance / variance, Math.sqrt(power / MOST_PHOTONS));
            offset = Math.min(level - power / slope, darkest);
            gain = power / (level - offset);
            quietest = QUIETEST * gain * (Arrays.stream(levels).average().orElse(0) - offset);
            for (int i = 0; i < levels.length; i++) {
                Cell cell = cells.get(i);
                weights[i] = Math.pow(quietest / expected(cell), 2);
                powers[i] = round == 0 ? cell.finest : Math.min(cell.finest, NOISIEST * expected(cell));
            }
        }
    }

    private static double mean(double[] values, double[] weights) {
        return IntStream.range(0, values.length)
                        .mapToDouble(i -> values[i] * weights[i])
                        .sum()
                / Arrays.stream(weights).sum();
    }

    private double expected(Cell cell) {
        return Math.max(quietest, gain * (cell.level - offset));
    }

    /** A power that never levels off is mostly the specimen's, and then lag 2 is the lesser evil. */
    private double wholeOverFinest() {
        List<Cell> flat = cells.stream()
                .sorted(Comparator.comparingDouble(cell -> cell.roughness / expected(cell)))
                .limit(Math.max(2 * FEWEST_CELLS, cells.size() / FLAT_CELLS_IN))
                .collect(Collectors.toList());
        double[] powers = IntStream.rangeClosed(1, LEVELLED.length + 1)
                .mapToDouble(lag -> flat.stream()
                        .mapToDouble(cell -> cell.power(lag) / expected(cell))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .toArray();
        int levelled = IntStream.range(0, LEVELLED.length)
                .filter(i -> powers[i + 1] < LEVELLED[i] * powers[i])
                .findFirst()
                .orElse(1);
        return powers[levelled] / powers[0];
    }

    private static final class Cell {
        private final PaddedTile patch;
        private final int left;
        private final int top;
        final double level;
        final double finest;
        /** Of the means of 4 × 4 pixels in and around the cell, which the noise's finer powers hardly sway. */
        final double roughness;

        int atMaximum;

        Cell(PaddedTile patch, int left, int top, float saturated) {
            this.patch = patch;
            this.left = left;
            this.top = top;
            double[] sums = new double[16];
            double[] counts = new double[16];
            for (int y = -SIDE / 2; y < SIDE + SIDE / 2; y++) {
                for (int x = -SIDE / 2; x < SIDE + SIDE / 2; x++) {
                    float value = patch.at(left + x, top + y);
                    int square = (y + SIDE / 2) / 4 * 4 + (x + SIDE / 2) / 4;
                    if (!Float.isNaN(value)) {
                        sums[square] += value;
                        counts[square]++;
                        atMaximum += value == saturated && x >= 0 && y >= 0 && x < SIDE && y < SIDE ? 1 : 0;
                    }
                }
            }
            level = (sums[5] + sums[6] + sums[9] + sums[10]) / (counts[5] + counts[6] + counts[9] + counts[10]);
            double squares = 0;
            for (int square = 0; square < sums.length; square++) {
                double departure = sums[square] / counts[square] - level;
                squares += departure * departure;
            }
            roughness = squares;
            finest = power(1);
        }

        /** Of the second difference along x of that along y, scaled to leave white noise as it is. NaN if none is whole. */
        double power(int lag) {
            double sum = 0;
            int count = 0;
            for (int y = top; y < top + SIDE; y++) {
                float[] above = patch.row(y - lag);
                float[] row = patch.row(y);
                float[] below = patch.row(y + lag);
                for (int x = left + patch.halo(); x < left + patch.halo() + SIDE; x++) {
                    double detail = bend(above, x, lag) - 2 * bend(row, x, lag) + bend(below, x, lag);
                    if (!Double.isNaN(detail)) {
                        sum += detail * detail;
                        count++;
                    }
                }
            }
            return sum / (36.0 * count);
        }

        private static double bend(float[] row, int x, int lag) {
            return row[x - lag] - 2.0 * row[x] + row[x + lag];
        }
    }
}
