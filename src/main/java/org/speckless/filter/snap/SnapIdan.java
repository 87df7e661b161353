package org.speckless.filter.snap;

import java.util.stream.IntStream;
import org.speckless.filter.speckle.Sample;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.order.window.Robust;

/** IDAN as SNAP grows it: by generations, on intensities, and without trimming the region. */
final class SnapIdan {
    private static final double GROWING = 2.0 / 3;
    private static final double RIM = 2;

    private final int most;
    private final double sigma;
    private final boolean amplitudes;
    private final int stride;
    private final float[] pixels;

    /** For each pixel, the centre whose region last came by it. */
    private final int[] seen;

    private final int[] region;
    private final int[] rim;
    private int members;
    private int rejected;

    private SnapIdan(PaddedTile tile, int most, double looks, boolean amplitudes) {
        this.most = most;
        this.amplitudes = amplitudes;
        sigma = 1 / Math.sqrt(looks);
        stride = tile.paddedWidth();
        pixels = tile.flat();
        seen = new int[pixels.length];
        rim = new int[8 * (most + 10)];
        region = new int[rim.length + most + 10];
    }

    /** A region that is one pixel wide reaches as far as it has pixels. */
    static Plane apply(Plane plane, int most, double looks, boolean amplitudes, Job job) {
        return plane.windowedWithin(2 * (most + 2) + 1, (in, out) -> {
            SnapIdan grower = new SnapIdan(in, most, looks, amplitudes);
            for (int y = 0; y < out.height(); y++) {
                job.checkCancelled();
                for (int x = 0; x < out.width(); x++) {
                    out.row(y)[x] = Float.isNaN(in.at(x, y))
                            ? Float.NaN
                            : (float) grower.estimate((y + in.halo()) * in.paddedWidth() + x + in.halo());
                }
            }
        });
    }

    private double intensity(int at) {
        return amplitudes ? (double) pixels[at] * pixels[at] : pixels[at];
    }

    private int neighbour(int at, int i) {
        return at + (i / 3 - 1) * stride + i % 3 - 1;
    }

    private double estimate(int centre) {
        double[] nine = IntStream.range(0, 9)
                .mapToDouble(i -> intensity(neighbour(centre, i)))
                .filter(Double::isFinite)
                .toArray();
        double seed = Robust.select(nine, nine.length, nine.length / 2);
        grow(centre, seed);
        double mean = IntStream.range(0, members)
                .mapToDouble(i -> intensity(region[i]))
                .average()
                .orElse(seed);
        for (int i = 0; i < rejected; i++) {
            region[members] = rim[i];
            members += Math.abs(intensity(rim[i]) - mean) < RIM * sigma * mean ? 1 : 0;
        }
        Sample intensities = new Sample(sigma, 0);
        double sum = 0;
        for (int i = 0; i < members; i++) {
            intensities.add(intensity(region[i]));
            sum += pixels[region[i]];
        }
        return members == 0 ? pixels[centre] : sum / members + intensities.gain() * (pixels[centre] - sum / members);
    }

    private void grow(int centre, double seed) {
        members = 0;
        rejected = 0;
        visit(centre, centre, seed);
        int next = members;
        visitAround(centre, centre, seed);
        while (next < members && members < most) {
            for (int end = members; next < end && members <= most; next++) {
                visitAround(region[next], centre, seed);
            }
        }
    }

    private void visitAround(int at, int centre, double seed) {
        for (int i = 0; i < 9; i++) {
            visit(neighbour(at, i), centre, seed);
        }
    }

    private void visit(int at, int centre, double seed) {
        if (seen[at] == centre) {
            return;
        }
        seen[at] = centre;
        if (Math.abs(intensity(at) - seed) < GROWING * sigma * seed) {
            region[members++] = at;
        } else {
            rim[rejected++] = at;
        }
    }
}
