package org.speckless.filter.vector;

import java.util.Arrays;
import org.speckless.image.PaddedTile;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;

/** The mean of a rectangle whose four sides each grow while they resemble the centre (Voskoboinikov and Kuznetsov 2005). */
public final class AdaptiveAperture {
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int TOP = 2;
    private static final int BOTTOM = 3;
    /** A choice is the four reaches, with this many bits each. */
    private static final int BITS = 4;

    /** What a side's distance from the centre is measured against. */
    public enum Variant {
        NOISE,
        PAPER
    }

    private final PaddedTile[] channels;
    private final double[] limits;
    private final int[] sides = new int[4];
    private final int[] grown = new int[4];

    private AdaptiveAperture(PaddedTile[] channels, double[] limits) {
        this.channels = channels;
        this.limits = limits;
    }

    /** The reach is at most 15. */
    public static Filter filter(int reach, Variant variant, double strength) {
        int size = 2 * reach + 1;
        return Channels.filter(
                size,
                0,
                (planes, job) -> {
                    double[] limits = variant == Variant.PAPER
                            ? ApertureLimits.fromContrast(planes, size, job)
                            : ApertureLimits.fromNoise(planes, size, strength, job);
                    return (channels, choices) -> new AdaptiveAperture(channels, limits).choose(choices, job);
                },
                AdaptiveAperture::mean);
    }

    private void choose(Tile choices, Job job) {
        for (int y = 0; y < choices.height(); y++) {
            job.checkCancelled();
            for (int x = 0; x < choices.width(); x++) {
                grow(x, y);
                choices.row(y)[x] = (float) (sides[LEFT]
                        | (sides[RIGHT] << BITS)
                        | (sides[TOP] << (2 * BITS))
                        | (sides[BOTTOM] << (3 * BITS)));
            }
        }
    }

    /** Each round tests the sides against the rectangle as the round found it; a side that fails steps back. */
    private void grow(int x, int y) {
        int reach = channels[0].halo();
        Arrays.fill(sides, 1);
        for (int round = 1; round <= reach; round++) {
            for (int side = 0; side < sides.length; side++) {
                boolean growing = sides[side] == round;
                grown[side] = !growing ? sides[side] : resembles(x, y, side) ? Math.min(round + 1, reach) : round - 1;
            }
            System.arraycopy(grown, 0, sides, 0, sides.length);
        }
    }

    /** A missing pixel makes the sum NaN, and so fails its line. */
    private boolean resembles(int x, int y, int side) {
        int left = side == RIGHT ? x + sides[RIGHT] : x - sides[LEFT];
        int right = side == LEFT ? left : x + sides[RIGHT];
        int top = side == BOTTOM ? y + sides[BOTTOM] : y - sides[TOP];
        int bottom = side == TOP ? top : y + sides[BOTTOM];
        int length = right - left + bottom - top + 1;
        int stepX = side >= TOP ? 1 : 0;
        double sum = 0;
        for (PaddedTile channel : channels) {
            double centre = channel.at(x, y);
            for (int i = 0; i < length; i++) {
                double difference = channel.at(left + i * stepX, top + i * (1 - stepX)) - centre;
                sum += difference * difference;
            }
        }
        return sum < limits[length];
    }

    private static float mean(PaddedTile channel, int x, int y, int choice) {
        int left = reach(choice, LEFT);
        int width = left + reach(choice, RIGHT) + 1;
        double sum = 0;
        for (int dy = -reach(choice, TOP); dy <= reach(choice, BOTTOM); dy++) {
            float[] row = channel.row(y + dy);
            for (int i = 0; i < width; i++) {
                sum += row[x + channel.halo() - left + i];
            }
        }
        return (float) (sum / (width * (reach(choice, TOP) + reach(choice, BOTTOM) + 1)));
    }

    private static int reach(int choice, int side) {
        return (choice >> (side * BITS)) & ((1 << BITS) - 1);
    }
}
