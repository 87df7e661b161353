package org.speckless.filter.snap;

import org.speckless.image.BadInputException;
import org.speckless.image.meta.Scale;

/** The sigma ranges that SNAP has tabulated, after Lee et al. (2009). */
public final class SnapRange {
    /** By looks, for ranges of 0.5 to 0.9: the low end, the high end, and the variation within. */
    private static final double[][] OF_INTENSITY = {
        {0.436, 1.920, 0.4057, 0.343, 2.210, 0.4954, 0.254, 2.582, 0.5911, 0.168, 3.094, 0.6966, 0.084, 3.941, 0.8191},
        {0.582, 1.584, 0.2763, 0.501, 1.755, 0.3388, 0.418, 1.972, 0.4062, 0.327, 2.260, 0.4810, 0.221, 2.744, 0.5699},
        {0.652, 1.458, 0.2222, 0.580, 1.586, 0.2736, 0.505, 1.751, 0.3280, 0.419, 1.965, 0.3892, 0.313, 2.320, 0.4624},
        {0.694, 1.385, 0.1921, 0.630, 1.495, 0.2348, 0.560, 1.627, 0.2825, 0.480, 1.804, 0.3354, 0.378, 2.094, 0.3991}
    };

    private static final double[][] OF_AMPLITUDE = {
        {
            0.653997, 1.40002, 0.208349, 0.578998, 1.50601, 0.255358, 0.496999, 1.63201, 0.305303, 0.403999, 1.79501,
            0.361078, 0.286, 2.04301, 0.426375
        },
        {
            0.76, 1.263, 0.139021, 0.705, 1.332, 0.169777, 0.643, 1.412, 0.206675, 0.568, 1.515, 0.244576, 0.467, 1.673,
            0.29107
        },
        {
            0.806, 1.21, 0.109732, 0.76, 1.263, 0.138001, 0.708, 1.327, 0.163686, 0.645, 1.408, 0.19597, 0.557, 1.531,
            0.234219
        },
        {
            0.832, 1.179, 0.0894192, 0.793, 1.226, 0.112018, 0.747, 1.279, 0.139243, 0.691, 1.347, 0.167771, 0.613,
            1.452, 0.201036
        }
    };

    private static final double SIGMA_OF_AMPLITUDE = 0.5227;

    public final double sigma;
    public final double low;
    public final double high;
    public final double sigmaWithin;

    public SnapRange(Scale scale, double looks, double range) {
        long tenths = Math.round(10 * range);
        if (looks != Math.rint(looks)
                || looks < 1
                || looks > 4
                || tenths < 5
                || tenths > 9
                || Math.abs(10 * range - tenths) > 1e-6) {
            throw new BadInputException(
                    "That program's Lee Sigma has looks of 1, 2, 3 or 4 and a range of 0.5, 0.6, 0.7, 0.8 or 0.9; choose among those, or leave out the option like.");
        }
        double[] row = (scale == Scale.AMPLITUDE ? OF_AMPLITUDE : OF_INTENSITY)[(int) looks - 1];
        int first = 3 * ((int) tenths - 5);
        sigma = (scale == Scale.AMPLITUDE ? SIGMA_OF_AMPLITUDE : 1) / Math.sqrt(looks);
        low = row[first];
        high = row[first + 1];
        sigmaWithin = row[first + 2];
    }
}
