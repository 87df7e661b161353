package org.speckless.noise.simulation;

import org.speckless.image.Region;
import org.speckless.image.Tile;

/** Stripes of one pattern and strength. */
public final class SensorStripes {
    /** A scan line's offset is made of this many draws, all but one of which the next line shares. */
    private static final int SHARED_DRAWS = 3;

    private final StripePattern pattern;
    private final double strength;
    private final double share;
    private final int scanRows;

    /** The strength is a standard deviation: in percent for curtains and shadows. 0 scan rows are the whole height. */
    public SensorStripes(StripePattern pattern, double strength, double share, int scanRows) {
        this.pattern = pattern;
        this.strength = strength;
        this.share = share;
        this.scanRows = scanRows == 0 ? Integer.MAX_VALUE : scanRows;
    }

    /** A detector's faults and a specimen's particles stay from frame to frame, but a probe scans each anew. */
    boolean differByPlane() {
        return pattern == StripePattern.SCANLINES;
    }

    void multiply(Tile tile, Region picture, long seed) {
        if (strength > 0 && (pattern == StripePattern.CURTAINS || pattern == StripePattern.SHADOWS)) {
            (pattern == StripePattern.CURTAINS ? Streaks.CURTAINS : Streaks.SHADOWS)
                    .cast(tile, picture.width, strength / 100, share, seed);
        }
    }

    double offset(int x, int y, Region picture, Draws draws) {
        int scan = y / scanRows;
        if (strength == 0 || draws.at(x, scan).uniform() >= share) {
            return 0;
        }
        if (pattern != StripePattern.SCANLINES) {
            return pattern == StripePattern.COLUMNS ? strength * draws.normal() : 0;
        }
        double tilt = draws.normal() * ((y % scanRows + 0.5) / Math.min(scanRows, picture.height) - 0.5);
        double sum = 0;
        for (int i = 0; i < SHARED_DRAWS; i++) {
            sum += draws.at(x - i, -1 - scan).normal();
        }
        return strength * (sum / Math.sqrt(SHARED_DRAWS) + tilt);
    }
}
