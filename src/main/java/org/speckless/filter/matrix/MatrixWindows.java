package org.speckless.filter.matrix;

import java.util.stream.IntStream;
import org.speckless.filter.speckle.HalfWindows;
import org.speckless.image.BadInputException;
import org.speckless.image.SampleType;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.matrix.MatrixPlane;
import org.speckless.image.meta.Scale;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;

/** The classic window filters in their matrix forms, by their papers or as PolSARpro computes them. */
public final class MatrixWindows {
    private final boolean likePolsarpro;

    public MatrixWindows(boolean likePolsarpro) {
        this.likePolsarpro = likePolsarpro;
    }

    /** For bands that are no matrix. */
    public static Filter refusingBands() {
        return (image, job) -> {
            throw new BadInputException(
                    "like=polsarpro is for polarimetric matrices, and these bands are not filtered as one; set matrix to c2, c3 or t3, or leave out like.");
        };
    }

    public MatrixFilter boxcar(int size) {
        return finished((input, layout, job) -> input.windowed(
                size,
                !likePolsarpro,
                (in, out) -> IntStream.range(0, in.length).forEach(e -> WindowMoments.MEAN.apply(in[e], out[e]))));
    }

    /** Lee, Grunes and de Grandi 1999: the span picks the half window, and one gain for all elements. */
    public MatrixFilter refinedLee(NoiseSettings settings) {
        return finished((input, layout, job) -> {
            double noise = noise(input, settings, job).variance;
            return noise == 0
                    ? input
                    : input.windowed(
                            HalfWindows.SIZE,
                            !likePolsarpro,
                            (in, out) -> refine(new Members(input.kind, in), noise, out));
        });
    }

    private void refine(Members members, double noise, Tile[] out) {
        HalfWindows halves = new HalfWindows(members.spanTile);
        for (int y = 0; y < out[0].height(); y++) {
            if (likePolsarpro) {
                halves.chooseDarker(y);
            } else {
                halves.chooseAlike(y);
            }
            for (int x = 0, centre = halves.start(y); x < out[0].width(); x++, centre++) {
                members.clear();
                for (int offset : halves.at(x)) {
                    members.add(centre + offset);
                }
                members.estimate(centre, members.gain(members.span, noise, likePolsarpro ? 0 : 1), out, x, y);
            }
        }
    }

    public MatrixFilter leeSigma(NoiseSettings settings, int size, double probability) {
        return finished((input, layout, job) -> {
            Noise noise = noise(input, settings, job);
            // A cluster's centre may lie beside the pixel, and its members beyond that.
            return noise.variance == 0
                    ? input
                    : input.windowed(
                            Math.max(size, 5),
                            !likePolsarpro,
                            new MatrixLeeSigma(input, size, probability, noise, likePolsarpro, job));
        });
    }

    private MatrixFilter finished(MatrixFilter filter) {
        return likePolsarpro ? filter : Validity.after(filter);
    }

    /** Every element of the diagonal has the matrix's looks, so the estimate is their mean. */
    private Noise noise(MatrixPlane input, NoiseSettings settings, Job job) {
        NoiseSettings linear = settings.withScale(Scale.INTENSITY);
        Noise given = linear.given();
        if (given != null) {
            return given;
        }
        if (likePolsarpro) {
            throw new BadInputException(
                    "PolSARpro does not estimate the noise; with like=polsarpro, set looks to what it was given.");
        }
        Job quiet = job.quietChild();
        double sigma = IntStream.of(input.kind.diagonal())
                .mapToDouble(e -> new LinearPlane(input.element(e), SampleType.FLOAT, linear, quiet)
                        .noise()
                        .sigma())
                .filter(found -> found > 0)
                .average()
                .orElse(0);
        Noise noise = Noise.white(Scale.INTENSITY, sigma, true);
        job.notes.once(
                sigma == 0
                        ? Kind.DOUBT.of(
                                "unchanged", "Found no noise to estimate; give looks or sigma if there is some.")
                        : Kind.ESTIMATED
                                .of("noise", "Estimated looks={looks} from the matrix's diagonal.")
                                .with("looks", noise.looks()));
        return noise;
    }
}
