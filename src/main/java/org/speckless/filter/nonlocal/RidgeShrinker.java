package org.speckless.filter.nonlocal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.speckless.noise.Noise;

/**
 * Replaces each patch by the combination of its group's patches that would best restore the pilot from noise
 * (NL-Ridge, Herbreteau and Kervrann 2022). It learns its basis from the group, so it errs in other ways than a fixed
 * transform does. With G the pilot's Gram matrix and N the noise's, the weights are (G + N)⁻¹ G.
 */
final class RidgeShrinker implements Shrinker {
    /** Keeps G + N safely positive in floats, whatever the contrast. */
    private static final float JITTER = 1e-5f;
    /** Less than all of the noise that neighbouring patches share is counted, so that N too stays positive. */
    private static final float SHARED_NOISE = 0.8f;

    private final int members;
    private final Noise noise;
    private final float caution;
    /** By row and column: first G + N, then its factors L and D, with Lᵀ above the diagonal. */
    private final float[][][] factors;
    /** By column and row: first G, then the weights. */
    private final float[][][] weights;

    private final float[][] work;
    private final float[] mean = new float[Lanes.COUNT];
    private final float[] sum = new float[Lanes.COUNT];
    private final float[] level = new float[Lanes.COUNT];

    RidgeShrinker(int members, Noise noise, double caution) {
        this.members = members;
        this.noise = noise;
        this.caution = (float) caution;
        factors = new float[members][members][Lanes.COUNT];
        weights = new float[members][members][Lanes.COUNT];
        work = Lanes.of(members);
    }

    @Override
    public void shrink(Groups batch) {
        centre(batch.pilot);
        centre(batch.data);
        setUp(batch);
        factorise();
        for (int member = 0; member < members; member++) {
            solve(weights[member]);
            float[] weight = batch.weight[member];
            Lanes.dot(weights[member], weights[member], 0, members, weight);
            float least = 0.2f / members;
            for (int g = 0; g < weight.length; g++) {
                weight[g] = 1 / (level[g] * Math.max(weight[g], least));
            }
        }
        float[][] values = new float[members][];
        for (int pixel = 0; pixel < Groups.PIXELS; pixel++) {
            int j = pixel;
            Arrays.setAll(values, member -> batch.data[member][j]);
            for (int member = 0; member < members; member++) {
                Lanes.dot(weights[member], values, 0, members, work[member]);
                Lanes.addScaled(mean, 1, work[member]);
                batch.data[member][j] = work[member];
            }
            System.arraycopy(values, 0, work, 0, members);
        }
    }

    /** Takes off the group's mean, which is then never shrunk. */
    private void centre(float[][][] patches) {
        Arrays.fill(mean, 0);
        for (float[][] patch : patches) {
            Stream.of(patch).forEach(pixel -> Lanes.addScaled(pixel, 1f / (members * Groups.PIXELS), mean));
        }
        for (float[][] patch : patches) {
            Stream.of(patch).forEach(pixel -> Lanes.addScaled(mean, -1, pixel));
        }
    }

    private void setUp(Groups batch) {
        Arrays.fill(level, 0);
        Stream.of(batch.variance)
                .forEach(variance -> Lanes.addScaled(variance, caution * Groups.PIXELS / members, level));
        for (int i = 0; i < members; i++) {
            for (int j = 0; j <= i; j++) {
                Lanes.dot(batch.pilot[i], batch.pilot[j], 0, Groups.PIXELS, weights[i][j]);
                System.arraycopy(weights[i][j], 0, weights[j][i], 0, Lanes.COUNT);
                Lanes.scale(weights[i][j], i == j ? 1 + JITTER : 1, factors[i][j]);
                if (i == j) {
                    Lanes.addScaled(level, 1, factors[i][i]);
                } else if (noise.grainArea() > 1) {
                    addSharedNoise(batch, i, j);
                }
            }
        }
    }

    private void addSharedNoise(Groups batch, int i, int j) {

        for (int g = 0; g < Lanes.COUNT; g++) {
            int dx = Math.abs(batch.xs[i][g] - batch.xs[j][g]);
            int dy = Math.abs(batch.ys[i][g] - batch.ys[j][g]);
            if (Math.max(dx, dy) < Noise.LAGS) {
                factors[i][j][g] += SHARED_NOISE * level[g] * (float) (noise.alongX[dx] * noise.alongY[dy]);
            }
        }
    }

    /** L D Lᵀ, with 1 / D on the diagonal. */
    private void factorise() {
        for (int i = 0; i < members; i++) {
            for (int j = 0; j <= i; j++) {
                Lanes.dot(work, factors[j], 0, j, sum);
                System.arraycopy(factors[i][j], 0, work[j], 0, Lanes.COUNT);
                Lanes.addScaled(sum, -1, work[j]);
                if (j < i) {
                    Lanes.multiply(work[j], factors[j][j], factors[i][j]);
                    System.arraycopy(factors[i][j], 0, factors[j][i], 0, Lanes.COUNT);
                }
            }
            for (int g = 0; g < Lanes.COUNT; g++) {
                factors[i][i][g] = 1 / Math.max(work[i][g], 0.1f * level[g]);
            }
        }
    }

    private void solve(float[][] column) {
        for (int i = 1; i < members; i++) {
            Lanes.dot(factors[i], column, 0, i, sum);
            Lanes.addScaled(sum, -1, column[i]);
        }
        for (int i = members - 1; i >= 0; i--) {
            Lanes.multiply(column[i], factors[i][i], column[i]);
            Lanes.dot(factors[i], column, i + 1, members, sum);
            Lanes.addScaled(sum, -1, column[i]);
        }
    }
}
