package org.speckless.filter.matrix;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.filter.network.NetworkDespeckle;
import org.speckless.image.Hyperstack;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.matrix.MatrixPlane;

/**
 * Despeckles the diagonal as intensities, and takes the correlations from a mean of the matrices around, each weighted by
 * how near it is and how like its despeckled diagonal.
 */
public final class Guided implements MatrixFilter {
    public static final int RADIUS = 5;

    private final Filter despeckle;
    private final double share;

    /** The filter is for intensities. A strength under 1 leaves a share of each pixel's own correlations. */
    public Guided(Filter despeckle, double strength) {
        this.despeckle = despeckle;
        share = Math.min(1, strength);
    }

    @Override
    public MatrixPlane apply(MatrixPlane input, MatrixLayout layout, Job job) {
        MatrixKind kind = input.kind;
        job.progress.expectPasses(kind.order + 1);
        List<Plane> powers = IntStream.of(kind.diagonal())
                .mapToObj(e -> despeckled(input, e, layout, job))
                .collect(Collectors.toList());
        return input.windowed(2 * RADIUS + 1, true, (in, out) -> {
            PaddedTile[] guides = powers.stream()
                    .map(power -> power.readPadded(in[0].core(), RADIUS))
                    .toArray(PaddedTile[]::new);
            new GuidedMeans(in, guides).into(out);
            for (int y = 0; y < out[0].height(); y++) {
                rescale(kind, guides, out, y);
                if (share < 1) {
                    mix(in, out, y);
                    rescale(kind, guides, out, y);
                }
            }
        });
    }

    private Plane despeckled(MatrixPlane input, int element, MatrixLayout layout, Job job) {
        Plane power = input.element(element);
        Scratch kept = job.scratch.take(job.scratch.wantedOf(input.bounds, RADIUS));
        job.afterPlane(kept::close);
        Plane[] result = {power};
        job.notes.aboutBand(
                layout.plane(element) + 1,
                input.kind.names().get(element),
                () -> job.step(() -> {
                    // The network reads its picture several times, and each read of one element costs all of them.
                    result[0] = despeckle
                            .apply(Hyperstack.of(job.scratch.cached(power, NetworkDespeckle.REACH)), job)
                            .plane(0);
                    job.sweep(result[0], job.scratch.wantedOf(input.bounds, RADIUS), kept::write);
                }));
        return kept.before(result[0]);
    }

    private void mix(PaddedTile[] in, Tile[] out, int y) {
        for (int e = 0; e < in.length; e++) {
            float[] row = out[e].row(y);
            for (int x = 0; x < out[e].width(); x++) {
                row[x] = (float) (share * row[x] + (1 - share) * in[e].at(x, y));
            }
        }
    }

    /** D M D, with the diagonal D that gives the despeckled powers. */
    private static void rescale(MatrixKind kind, PaddedTile[] guides, Tile[] out, int y) {
        double[][] factors = new double[kind.order][out[0].width()];
        for (int i = 0; i < kind.order; i++) {
            float[] row = out[kind.at(i, i)].row(y);
            for (int x = 0; x < factors[i].length; x++) {
                float power = Math.max(0, guides[i].at(x, y));
                factors[i][x] = row[x] > 0 ? Math.sqrt((double) power / row[x]) : 0;
                row[x] = power;
            }
            for (int j = 0; j < i; j++) {
                float[] real = out[kind.at(j, i)].row(y);
                float[] imaginary = out[kind.at(j, i) + 1].row(y);
                for (int x = 0; x < factors[i].length; x++) {
                    real[x] = (float) (real[x] * factors[i][x] * factors[j][x]);
                    imaginary[x] = (float) (imaginary[x] * factors[i][x] * factors[j][x]);
                }
            }
        }
    }
}
