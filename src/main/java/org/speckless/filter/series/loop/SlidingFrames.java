package org.speckless.filter.series.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.speckless.filter.network.NetworkDespeckle;
import org.speckless.filter.series.time.Series;
import org.speckless.image.HeldPlane;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Finding.Kind;
import org.speckless.image.job.Job;
import org.speckless.image.job.Scratch;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Survey;
import org.speckless.image.window.WindowMoments;
import org.speckless.noise.Noise;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.estimate.PhotonFit;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.order.OrderStatistics;

/**
 * Despeckles each frame of a loop or volume with its neighbours. All are despeckled alone first, as guides. Where a
 * neighbour's guide can be moved to match, its noisy pixels join a mean, which is despeckled; elsewhere the frame
 * stays alone.
 */
public final class SlidingFrames {
    /** How far a frame may have moved from the next, in pixels. */
    private static final int SPEED = 5;

    private static final int NOISE_WINDOW = 15;
    private static final int MATCH_WINDOW = 5;
    private static final int WIDE_WINDOW = 21;
    /** Over the wide window, chance differs less, so the same mismatch counts for this much more. */
    private static final double WIDE_WEIGHT = 1.5;
    /** Guides of one scene differ by up to the first share of the noise. At the second they show different things. */
    private static final double ALIKE = 0.6;

    private static final double UNLIKE = 1.1;
    /** Of the window's neighbours: with the first share the frame stays alone, and from the second the mean is used. */
    private static final double FEW = 0.2;

    private static final double ENOUGH = 0.8;

    private final Series series;
    private final NetworkDespeckle network;
    private final int reach;
    private final Job job;
    private final boolean noiseAdds;
    /** Of the frames in the window: the despeckled display or counts, or the logarithm of the despeckled intensity. */
    private final TreeMap<Integer, Guide> guides = new TreeMap<>();

    private static final class Guide {
        final Scratch stored;
        final boolean hasNoise;

        Guide(Scratch stored, boolean hasNoise) {
            this.stored = stored;
            this.hasNoise = hasNoise;
        }
    }

    public SlidingFrames(Series series, NetworkDespeckle network, int frames, Job job) {
        this.series = series;
        this.network = network;
        this.job = job;
        reach = frames / 2;
        noiseAdds = !series.date(0).isSpeckled();
    }

    /** On its linear scale. */
    public Plane frame(int index) {
        int first = Math.max(0, Math.min(index - reach, series.dates() - 1 - 2 * reach));
        int last = Math.min(series.dates() - 1, first + 2 * reach);
        keepGuides(first, last);
        LinearPlane date = series.date(index);
        Guide own = guide(index);
        if (!own.hasNoise) {
            job.notes.tally(
                    Kind.COUNTED.of(
                            "unchanged",
                            "Left {count} frames unchanged: they are too small or too clean to estimate their noise from; give looks or sigma if they have some."),
                    1);
            return date.plane();
        }
        Scratch counts = job.scratch.take(date.plane().bounds());
        job.afterPlane(counts::close);
        Scratch mean = job.scratch.store(mean(index, first, last, counts));
        job.afterPlane(mean::close);
        Plane joint = despeckled(mean.plane(), date);
        Plane alone = noiseAdds
                ? own.stored.plane()
                : date.fromAmplitude(own.stored.plane().times(0.5).exp());
        // Amid pixels with many neighbours, the network takes the noise of those with few for detail.
        double usual = Math.max(1, last - first);
        Plane share = counts.plane()
                .zip(
                        counts.plane().windowed(MATCH_WINDOW, WindowMoments.MEAN),
                        (count, around) ->
                                Math.max(0, Math.min(1, (Math.min(count, around) / usual - FEW) / (ENOUGH - FEW))));
        Plane result = alone.plus(joint.plus(alone, -1).times(share), 1);
        // Blanks and writing are what despeckling the frame alone left as it was.
        return result.zip(alone, date.plane(), (all, single, seen) -> single == seen ? seen : all);
    }

    /** The mean's noise depends on how many frames joined it and on how alike theirs is, so it is found anew. */
    private Plane despeckled(Plane mean, LinearPlane date) {
        if (date.scale() == Scale.LOG) {
            return job.notes.quietly(() -> network.display(mean, date, job));
        }
        if (date.scale() == Scale.COUNTS) {
            PhotonNoise noise = PhotonFit.of(mean, job);
            return noise == null ? mean : network.counts(mean, noise, job);
        }
        Plane amplitude = mean.sqrt();
        Noise noise = SpeckleSearch.inAmplitudes(amplitude, null, job);
        return date.fromAmplitude(noise == null ? amplitude : network.byEstimate(amplitude, noise, job));
    }

    private Guide guide(int index) {
        return Objects.requireNonNull(guides.get(index));
    }

    private void keepGuides(int first, int last) {
        job.progress.expectPasses(
                2 + last - first - guides.subMap(first, last + 1).size());
        for (Map<Integer, Guide> outside : Arrays.asList(guides.headMap(first), guides.tailMap(last + 1))) {
            outside.values().forEach(guide -> guide.stored.close());
            outside.clear();
        }
        for (int index = first; index <= last; index++) {
            guides.computeIfAbsent(index, this::makeGuide);
        }
    }

    private Guide makeGuide(int index) {
        LinearPlane date = series.date(index);
        Plane clean = job.notes.quietly(() -> network.filter(date, job));
        Plane guide = clean == null ? date.plane() : clean;
        double power = date.scale() == Scale.AMPLITUDE ? 2 : 1;
        return new Guide(
                job.scratch.store(
                        noiseAdds ? guide : guide.log(Float.MIN_NORMAL).times(power)),
                clean != null);
    }

    /** Writes how many neighbours each pixel has as it goes. */
    private Plane mean(int index, int first, int last, Scratch counts) {
        Plane own = series.date(index).intensity();
        Plane guide = guide(index).stored.plane();
        Plane noise = own.zip(
                        guide,
                        (seen, clean) ->
                                Math.pow(noiseAdds ? seen - clean : Math.min(3, seen / Math.exp(clean) - 1), 2))
                .windowed(NOISE_WINDOW, WindowMoments.MEAN);
        List<Neighbour> neighbours = new ArrayList<>();
        for (int other = first; other <= last; other++) {
            if (other != index && guide(other).hasNoise) {
                neighbours.add(new Neighbour(guide, other, Math.min(Motion.FARTHEST, SPEED * Math.abs(other - index))));
            }
        }
        return own.then(tile -> {
            Tile variance = noise.read(tile.region());
            Tile sums = new Tile(tile.region());
            Tile weights = new Tile(tile.region());
            neighbours.forEach(neighbour -> neighbour.addTo(sums, weights, tile, variance));
            counts.write(weights);
            for (int y = 0; y < tile.height(); y++) {
                for (int x = 0; x < tile.width(); x++) {
                    tile.row(y)[x] += sums.row(y)[x] / (1 + weights.row(y)[x]);
                }
            }
        });
    }

    /** Another frame, at the level of the one being filtered. */
    private final class Neighbour {
        private final Plane target;
        private final Plane guide;
        private final Plane pixels;
        private final int farthest;

        Neighbour(Plane target, int index, int farthest) {
            this.target = target;
            this.farthest = farthest;
            Plane stored = guide(index).stored.plane();
            double median = OrderStatistics.median(
                    Survey.of(target.plus(stored, -1), 1, job).finiteValues());
            // A display's or camera's gain stays, and most of the picture may be blank.
            double level = noiseAdds || Double.isNaN(median) ? 0 : median;
            guide = stored.plus((float) level);
            pixels = series.date(index).intensity().times(Math.exp(level));
        }

        /** Adds its weighted differences from the frame. */
        void addTo(Tile sums, Tile weights, Tile frame, Tile variance) {
            Region around = frame.region().grown(WIDE_WINDOW / 2).overlap(target.bounds());
            Motion motion = new Motion(target, guide, around, farthest);
            Plane squares = HeldPlane.of(motion.undo(guide), target.bounds())
                    .plus(target, -1)
                    .squared();
            // A thin valve must not be lost in the window's mean.
            Tile mismatch = squares.windowed(MATCH_WINDOW, WindowMoments.MEAN)
                    .zip(squares, (wide, own) -> Math.max(wide, own / 2))
                    .zip(
                            squares.windowed(WIDE_WINDOW, WindowMoments.MEAN),
                            (near, wide) -> Math.max(near, WIDE_WEIGHT * wide))
                    .read(frame.region());
            Tile moved = HeldPlane.of(motion.undo(pixels), target.bounds()).read(frame.region());
            for (int y = 0; y < frame.height(); y++) {
                for (int x = 0; x < frame.width(); x++) {
                    double distance = Math.sqrt(mismatch.row(y)[x] / variance.row(y)[x]);
                    float weight = (float) Math.min(1, (UNLIKE - distance) / (UNLIKE - ALIKE));
                    if (weight > 0 && !Float.isNaN(moved.row(y)[x])) {
                        sums.row(y)[x] += weight * (moved.row(y)[x] - frame.row(y)[x]);
                        weights.row(y)[x] += weight;
                    }
                }
            }
        }
    }
}
