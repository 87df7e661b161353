package org.speckless.noise.simulation;

import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.scale.Scales;

/** Puts fresh noise on every plane of a clean image, in as many frames as asked for. */
public final class Simulator implements Filter {
    private final Scale scale;
    private final Speckle speckle;
    private final PhotonNoise photons;
    private final SensorFaults faults;
    private final int frames;
    private final long seed;

    /** Counts get the photon noise in place of the speckle. */
    public Simulator(Scale scale, Speckle speckle, PhotonNoise photons, SensorFaults faults, int frames, long seed) {
        this.scale = scale;
        this.speckle = speckle;
        this.photons = photons;
        this.faults = faults;
        this.frames = frames;
        this.seed = seed;
    }

    @Override
    public Hyperstack apply(Hyperstack image, Job job) {
        Axes clean = image.axes();
        if (frames > 1 && clean.frames > 1) {
            throw new BadInputException("The image is a sequence already, so frames must stay at 1.");
        }
        Axes noisy = new Axes(clean.channels, clean.slices, clean.frames * frames);
        Hyperstack known = Scales.settle(image, NoiseSettings.of(scale), Scales.Use.CLEAN, job);
        return known.withScales(channel -> ofResult(Scales.of(known, channel))).withPlanes(noisy, index -> {
            Plane plane = image.plane(index % clean.planes());
            Scale settled = Scales.of(known, index).scale;
            long planeSeed = Draws.derive(seed, index);
            long stripeSeed = Draws.derive(seed, -1 - index % clean.channels);
            return plane.then(tile -> {
                if (settled != Scale.COUNTS) {
                    multiply(tile, speckle.draw(Draws.derive(planeSeed, 0), tile.region(), settled, job), settled);
                } else if (!speckle.isNone()) {
                    expose(tile, new Draws(Draws.derive(planeSeed, 0)));
                }
                faults.addTo(tile, image.bounds(), Draws.derive(planeSeed, 1), stripeSeed);
            });
        });
    }

    /** A guess at a clean picture is worth nothing, but radar speckle is drawn for that scale, and so makes it true. */
    private KnownScale ofResult(KnownScale clean) {
        if (clean.source != KnownScale.Source.GUESSED) {
            return clean;
        }
        return speckle.followsScale() ? KnownScale.given(clean.scale) : clean.in(KnownScale.State.BLANK);
    }

    private static void multiply(Tile tile, double[] factors, Scale scale) {
        for (int y = 0, i = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < tile.width(); x++, i++) {
                row[x] = scale == Scale.DB ? row[x] + Scale.intensityToDb(factors[i]) : (float) (row[x] * factors[i]);
            }
        }
    }

    /** Each value is the mean of what is drawn for it. Below the offset there is no light. */
    private void expose(Tile tile, Draws draws) {
        for (int y = 0; y < tile.height(); y++) {
            float[] row = tile.row(y);
            for (int x = 0; x < tile.width(); x++) {
                if (row[x] > photons.offset && Float.isFinite(row[x])) {
                    double count = draws.at(tile.region().x + x, tile.region().y + y)
                            .poisson((row[x] - photons.offset) / photons.gain);
                    row[x] = (float) (photons.offset + photons.gain * count);
                }
            }
        }
    }
}
