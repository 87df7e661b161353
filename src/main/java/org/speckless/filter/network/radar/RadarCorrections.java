package org.speckless.filter.network.radar;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.speckless.filter.radiometry.Radiometry;
import org.speckless.image.HeldPlane;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;

/**
 * Three rules after the radar network, which gives only what is likeliest in scenes like those it was trained on.
 * Targets keep their peak, shapes too faint to be told from speckle are evened out, and no backscatter is lost.
 */
public final class RadarCorrections {
    /** A target is compared with the pixels this far from it, which lie beyond its own response. */
    private static final int RING = 3;
    /** Speckle is as bright as a target this rarely. From the first rate to the second, the peak returns. */
    private static final double RARE = 1e-5;

    private static final double RAREST = 1e-6;

    private static final int FLAT_WINDOW = 21;
    /** A variance of this share of the speckle's is what the network leaves of it, and is halved. */
    private static final double LEFT_OVER = 0.0195;

    private static final Radiometry BALANCE = new Radiometry(15, 0.4f, (lost, squares) -> lost);
    private static final int REACH = BALANCE.reach();

    private final float rare;
    private final float rarest;
    private final double faint;

    public RadarCorrections(Noise noise) {
        double looks = Math.max(1, noise.looks());
        GammaDistribution speckle = new GammaDistribution(null, looks, 1 / looks);
        rare = (float) speckle.inverseCumulativeProbability(1 - RARE);
        rarest = (float) speckle.inverseCumulativeProbability(1 - RAREST);
        faint = LEFT_OVER * 4 * noise.variance * (1 + 2 * noise.alongX[1]) * (1 + 2 * noise.alongY[1]);
    }

    /** From amplitudes to amplitudes. */
    public Plane apply(Plane estimate, Plane observed) {
        return HeldPlane.through(
                estimate,
                REACH + RING,
                held -> HeldPlane.through(
                        observed,
                        REACH,
                        seen -> corrected(held.squared(), seen.squared()).sqrt().orElse(seen)));
    }

    /** Missing where the pixel stays as it was. */
    private Plane corrected(Plane estimate, Plane observed) {
        Plane clutter = estimate.windowed(2 * RING + 1, (in, out) -> {
            observed.fill(out);
            withoutTargets(in, out);
        });
        return HeldPlane.through(
                clutter,
                REACH,
                held -> BALANCE.restored(evenedOut(held), BALANCE.shortfall(held, observed.plus(held, -1))));
    }

    /** The tile holds the observed intensities, and gets the estimated ones. */
    private void withoutTargets(PaddedTile estimate, Tile out) {
        for (int y = 0; y < out.height(); y++) {
            float[] row = out.row(y);
            float[] centre = estimate.row(y);
            for (int x = 0; x < out.width(); x++) {
                float observed = row[x];
                float expected = centre[x + RING];
                row[x] = expected == observed || expected > Float.MAX_VALUE ? Float.NaN : expected;
                // One pixel of the ring rules out nearly all.
                if (!(observed <= rare * centre[x])) {
                    float share = (observed / brightestOnRing(estimate, x, y) - rare) / (rarest - rare);
                    row[x] = share >= 1 ? Float.NaN : row[x] + Math.max(0, share) * (observed - expected);
                }
            }
        }
    }

    /** So that the speckle of a bright line, or of a field's edge, does not pass for targets. */
    private static float brightestOnRing(PaddedTile estimate, int x, int y) {
        float brightest = 0;
        for (int dy = -RING; dy <= RING; dy++) {
            for (int dx = -RING; dx <= RING; dx += Math.abs(dy) == RING ? 1 : 2 * RING) {
                brightest = estimate.at(x + dx, y + dy) > brightest ? estimate.at(x + dx, y + dy) : brightest;
            }
        }
        return brightest;
    }

    /** The variance is that of the logarithm, which a sliver of dark ground raises as much as one of bright. */
    private Plane evenedOut(Plane estimate) {

        Plane share = estimate.log(Float.MIN_NORMAL).windowed(FLAT_WINDOW, (in, out) -> {
            WindowMoments windows = WindowMoments.of(in);
            for (int y = 0; y < out.height(); y++) {
                windows.nextRow();
                float[] row = out.row(y);
                for (int x = 0; x < out.width(); x++) {
                    double contrast = windows.variance[x] / faint;
                    row[x] = (float) (1 / (1 + contrast * contrast));
                }
            }
        });
        return estimate.windowed(FLAT_WINDOW, WindowMoments.MEAN)
                .plus(estimate, -1)
                .times(share)
                .plus(estimate, 1);
    }
}
