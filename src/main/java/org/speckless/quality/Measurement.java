package org.speckless.quality;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Area;
import org.speckless.image.Plane;
import org.speckless.image.SampleType;
import org.speckless.image.job.Job;
import org.speckless.image.meta.KnownScale;

/** Derives figures from one plane. Missing pixels arrive as NaN. */
@FunctionalInterface
public interface Measurement {
    /**
     * Returns numbers, words and arrays of doubles by name; NaN stands for a figure that does not exist.
     *
     * @param others the matching planes of any further images, by option name
     * @param area where the user asked to look, if anywhere
     */
    Map<String, Object> of(
            Plane plane, SampleType type, KnownScale known, Map<String, Plane> others, @Nullable Area area, Job job);
}
