package org.speckless.quality;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Area;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.KnownScale;
import org.speckless.image.survey.Moments;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;

/** The figures of the assess command for one plane. ENL and the ratio image are of intensity. */
public final class Assessment implements Measurement {
    private final @Nullable Double peak;

    public Assessment(@Nullable Double peak) {
        this.peak = peak;
    }

    @Override
    public Map<String, Object> of(
            Plane plane, SampleType type, KnownScale known, Map<String, Plane> others, @Nullable Area area, Job job) {
        Plane result = Objects.requireNonNull(others.get("filtered"));
        LinearPlane noisy = new LinearPlane(plane, type, NoiseSettings.of(known.scale), job);
        LinearPlane filtered = new LinearPlane(result, type, NoiseSettings.of(noisy.scale()), job);
        Area flat = area != null ? area : FlatRegion.find(noisy.intensity(), job);
        Moments ratio = Moments.of(ratio(noisy.intensity(), filtered.intensity()), job);
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("enl", enl(flat.cut(filtered.intensity()), job));
        figures.put("enl_before", enl(flat.cut(noisy.intensity()), job));
        figures.put("ratio_mean", ratio.mean());
        figures.put("ratio_variance", ratio.variance());
        figures.put("eki", EdgeKeeping.index(noisy.plane(), filtered.plane(), job));
        Plane truth = others.get("truth");
        if (truth != null) {
            double range = peak != null ? peak : Fidelity.usualPeak(truth, job);
            figures.put("psnr", Fidelity.psnr(result, truth, range, job));
            figures.put("ssim", Fidelity.ssim(result, truth, range, job));
            figures.put("peak", range);
        }
        figures.put("scale", Words.of(noisy.scale()));
        figures.put("region", flat.bounds().toString());
        return figures;
    }

    /** Pure speckle, if the filter took nothing else. */
    public static Plane ratio(Plane noisy, Plane filtered) {
        return noisy.zip(filtered, (before, after) -> after > 0 ? before / after : Double.NaN);
    }

    private static double enl(Plane region, Job job) {
        Moments moments = Moments.of(region, job);
        return moments.mean() * moments.mean() / moments.variance();
    }
}
