package org.speckless.filter.nonlocal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.speckless.noise.Noise;

/**
 * Transforms each patch and then across the group, and shrinks every coefficient: to nothing if it is below a
 * threshold, or, given a pilot, by Wiener's gain (Dabov et al. 2007). Patches that overlap share noise, which is
 * therefore stronger in the group's mean and weaker in its differences.
 */
final class CoefficientShrinker implements Shrinker {
    /** Patches this far apart share no noise to speak of. */
    private static final int SHIFTS = 10;

    private static final float LEAST_POWER = 0.02f;
    private static final float LEAST_SHARE = 0.05f;
    private static final float STEEPNESS = 100;

    private final Butterflies inPatch;
    private final Butterflies acrossGroup;
    private final float[][] alongX;
    private final float[][] alongY;
    private final float caution;
    private final float[][] pairs = Lanes.of(SHIFTS * SHIFTS);
    private final float[][] pairsByRow = Lanes.of(Groups.SIDE * SHIFTS);
    private final float[] level = new float[Lanes.COUNT];
    private final float[] shared = new float[Lanes.COUNT];
    private final float[] ofMean = new float[Lanes.COUNT];
    private final float[] ofDifference = new float[Lanes.COUNT];
    private final float[] gain = new float[Lanes.COUNT];
    private final float[] residue = new float[Lanes.COUNT];

    /** Caution multiplies the noise's variance; without a pilot it is the squared threshold. */
    CoefficientShrinker(Butterflies inPatch, int members, Noise noise, double caution) {
        this.inPatch = inPatch;

        this.caution = (float) caution;
        acrossGroup = Butterflies.haar(members);
        alongX = inPatch.covariances(noise.alongX, SHIFTS);
        alongY = inPatch.covariances(noise.alongY, SHIFTS);
    }

    @Override
    public void shrink(Groups batch) {
        countOverlaps(batch);
        Arrays.fill(level, 0);
        Arrays.fill(residue, 0);
        for (int member = 0; member < batch.members; member++) {
            Lanes.addScaled(batch.variance[member], caution / batch.members, level);
            inPatch.applyToSquare(batch.data[member], false);
        }
        Stream.of(batch.pilot).forEach(patch -> inPatch.applyToSquare(patch, false));
        float[][] data = new float[batch.members][];
        float[][] pilot = new float[batch.pilot.length][];
        for (int coefficient = 0; coefficient < Groups.PIXELS; coefficient++) {
            int j = coefficient;
            Arrays.setAll(data, member -> batch.data[member][j]);
            Arrays.setAll(pilot, member -> batch.pilot[member][j]);
            shrink(j, data, pilot);
        }
        Lanes.invert(residue);
        for (int member = 0; member < batch.members; member++) {
            inPatch.applyToSquare(batch.data[member], true);
            System.arraycopy(residue, 0, batch.weight[member], 0, Lanes.COUNT);
        }
    }

    private void shrink(int coefficient, float[][] data, float[][] pilot) {
        findNoise(coefficient, data.length);
        acrossGroup.apply(data, 0, 1, false);
        if (pilot.length > 0) {
            acrossGroup.apply(pilot, 0, 1, false);
        }
        for (int member = 0; member < data.length; member++) {
            float[] noise = member == 0 ? ofMean : ofDifference;
            if (member == 0 && coefficient == 0) {
                Arrays.fill(gain, 1);
            } else if (pilot.length > 0) {
                wiener(pilot[member], noise, gain);
            } else {
                threshold(data[member], noise, gain);
            }
            apply(gain, noise, data[member], residue);
        }
        acrossGroup.apply(data, 0, 1, true);
    }

    private void countOverlaps(Groups batch) {
        Stream.of(pairs).forEach(counts -> Arrays.fill(counts, 0));
        for (int first = 1; first < batch.members; first++) {
            for (int second = 0; second < first; second++) {
                count(batch.xs[first], batch.ys[first], batch.xs[second], batch.ys[second]);
            }
        }
        for (int i = 0; i < pairsByRow.length; i++) {
            Arrays.fill(pairsByRow[i], 0);
            for (int dy = 0; dy < SHIFTS - 1; dy++) {
                Lanes.addScaled(pairs[dy * SHIFTS + i % SHIFTS], alongY[i / SHIFTS][dy], pairsByRow[i]);
            }
        }
    }

    /** The last row and column take the pairs that are far apart. */
    private void count(int[] x1, int[] y1, int[] x2, int[] y2) {
        for (int g = 0; g < x1.length; g++) {
            pairs[
                    Math.min(Math.abs(y1[g] - y2[g]), SHIFTS - 1) * SHIFTS
                            + Math.min(Math.abs(x1[g] - x2[g]), SHIFTS - 1)][
                    g]++;
        }
    }

    private void findNoise(int coefficient, int members) {
        int u = coefficient / Groups.SIDE;
        int v = coefficient % Groups.SIDE;
        Arrays.fill(shared, 0);
        for (int dx = 0; dx < SHIFTS - 1; dx++) {
            Lanes.addScaled(pairsByRow[u * SHIFTS + dx], 2 * alongX[v][dx] / members, shared);
        }
        float own = Math.max(LEAST_POWER, Math.max(0, alongY[u][0]) * alongX[v][0]);
        combine(own, 1, ofMean);
        combine(own, -1f / (members - 1), ofDifference);
    }

    private void combine(float own, float share, float[] noise) {
        float least = LEAST_SHARE * own;
        for (int g = 0; g < noise.length; g++) {
            noise[g] = level[g] * Math.max(own + share * shared[g], least);
        }
    }

    private static void wiener(float[] pilot, float[] noise, float[] gain) {
        for (int g = 0; g < gain.length; g++) {
            float signal = pilot[g] * pilot[g];
            gain[g] = signal / (signal + noise[g]);
        }
    }

    /** A steep ramp, which vectorises where a comparison would not. */
    private static void threshold(float[] data, float[] noise, float[] gain) {

        for (int g = 0; g < gain.length; g++) {
            gain[g] = Math.max(0, Math.min(1, (data[g] * data[g] / noise[g] - 1) * STEEPNESS + 0.5f));
        }
    }

    private static void apply(float[] gain, float[] noise, float[] data, float[] residue) {
        for (int g = 0; g < gain.length; g++) {
            data[g] *= gain[g];
            residue[g] += gain[g] * gain[g] * noise[g];
        }
    }
}
