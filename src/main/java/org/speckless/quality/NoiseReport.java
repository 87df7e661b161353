package org.speckless.quality;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Area;
import org.speckless.image.BadInputException;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.meta.Scale;
import org.speckless.image.survey.Moments;
import org.speckless.noise.Noise;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.estimate.PhotonFit;
import org.speckless.noise.estimate.SpeckleSearch;
import org.speckless.noise.estimate.Texture;
import org.speckless.noise.scale.LinearPlane;

/** The figures of the estimate command for one plane. */
public final class NoiseReport implements Measurement {
    private final boolean isGiven;

    /** The flag says whether the user gave the scale for this run. */
    public NoiseReport(boolean isGiven) {
        this.isGiven = isGiven;
    }

    @Override
    public Map<String, Object> of(
            Plane whole, SampleType type, KnownScale known, Map<String, Plane> others, @Nullable Area area, Job job) {
        Plane plane = area == null ? whole : area.cut(whole);
        LinearPlane linear = new LinearPlane(plane, type, NoiseSettings.of(known.scale), job);
        boolean additive = !linear.isSpeckled();
        PhotonNoise photons = known.scale == Scale.COUNTS ? PhotonFit.of(linear.plane(), job) : null;
        Noise noise = SpeckleSearch.bySpectrum(linear.amplitude(), additive, job);
        if (photons != null) {
            Noise even = SpeckleSearch.bySpectrum(linear.plane().map(photons::stabilised), true, job);
            noise = (even == null ? Noise.white(Scale.LOG, 1, true) : even)
                    .withVariance(
                            photons.gain * (Moments.of(linear.plane(), job).mean() - photons.offset));
        } else if (noise != null && !additive) {
            noise = Texture.removedFrom(noise, linear.amplitude(), job);
        }
        if (noise == null) {
            throw new BadInputException(
                    "There are too few whole 16 x 16 blocks with noise in them to estimate from; choose a larger or noisier image or region.");
        }
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("scale", Words.of(known.scale));
        figures.put("scale_certainty", isGiven ? "given" : Words.of(known.certainty));
        figures.put("looks", additive ? Double.NaN : noise.looks());
        figures.put("looks_error", additive ? Double.NaN : noise.looks() * noise.relativeError);
        figures.put("sigma", additive ? Math.sqrt(noise.variance) : known.scale.sigmaOf(noise.looks()));
        figures.put(
                "correlation",
                additive ? new double[] {noise.alongX[1], noise.alongY[1]} : noise.intensityCorrelation());
        figures.put("gain", photons == null ? Double.NaN : photons.gain);
        figures.put("offset", photons == null ? Double.NaN : photons.offset);
        return figures;
    }
}
