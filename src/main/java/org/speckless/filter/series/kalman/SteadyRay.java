package org.speckless.filter.series.kalman;

import org.speckless.image.Tile;
import org.speckless.kalman.Ray;

/**
 * A ray's gains when no pixel is missing and the model is the same everywhere. They then depend on the step's number
 * alone, and the estimate is x[t] = keep[t] x[t - 1] + gain[t] y[t] + recall[t] y[t - 1].
 */
final class SteadyRay {
    final float[] keep;
    final float[] gain;
    final float[] recall;
    final float[] precision;

    SteadyRay(
            int length, double sceneVariance, double noiseVariance, double sceneCorrelation, double noiseCorrelation) {
        keep = new float[length];
        gain = new float[length];
        recall = new float[length];
        precision = new float[length];
        Ray ray = new Ray(sceneVariance);
        for (int t = 0; t < length; t++) {
            // From a state of zeros, the response to an observation of 1 is the gain.
            ray.observe(1, noiseVariance, sceneCorrelation, noiseCorrelation);
            gain[t] = (float) ray.mean();
            keep[t] = t == 0 ? 0 : (float) (sceneCorrelation - ray.mean() * (sceneCorrelation - noiseCorrelation));
            recall[t] = t == 0 ? 0 : (float) (-ray.mean() * noiseCorrelation);
            precision[t] = (float) (1 / ray.variance());
            ray.resume(0, ray.variance(), 0, noiseVariance);
        }
    }

    /** Adds mean / variance to the sums, for rays down (direction 1) or up (-1) all the tile's columns. */
    void alongColumns(Tile observed, int direction, Tile sums) {
        float[] state = new float[observed.width()];
        for (int t = 0; t < observed.height(); t++) {
            int y = direction > 0 ? t : observed.height() - 1 - t;
            step(state, observed.row(y), observed.row(t == 0 ? y : y - direction), t);
            float[] sum = sums.row(y);
            float weight = precision[t];
            for (int x = 0; x < state.length; x++) {
                sum[x] += weight * state[x];
            }
        }
    }

    private void step(float[] state, float[] now, float[] before, int t) {
        float ofState = keep[t];
        float ofNow = gain[t];
        float ofBefore = recall[t];
        for (int x = 0; x < state.length; x++) {
            state[x] = ofState * state[x] + ofNow * now[x] + ofBefore * before[x];
        }
    }

    /** The same along one row, from the left and perhaps the right; two rays at once hide each other's waits. */
    void alongRow(float[] observed, boolean bothWays, float[] sum) {
        int last = gain.length - 1;
        float fromLeft = 0;
        float fromRight = 0;
        for (int t = 0; t <= last; t++) {
            fromLeft = keep[t] * fromLeft + (gain[t] * observed[t] + recall[t] * observed[Math.max(0, t - 1)]);
            sum[t] += precision[t] * fromLeft;
            if (bothWays) {
                fromRight = keep[t] * fromRight
                        + (gain[t] * observed[last - t] + recall[t] * observed[Math.min(last, last - t + 1)]);
                sum[last - t] += precision[t] * fromRight;
            }
        }
    }

    /** The summed precision at each position, of this ray and perhaps the one that runs the other way. */
    float[] precisions(boolean bothWays) {
        float[] sums = precision.clone();
        for (int t = 0; t < sums.length && bothWays; t++) {
            sums[t] += precision[sums.length - 1 - t];
        }
        return sums;
    }
}
