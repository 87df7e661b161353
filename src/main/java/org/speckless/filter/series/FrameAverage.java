package org.speckless.filter.series;

import org.speckless.filter.series.time.Series;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.job.Kept;
import org.speckless.noise.scale.LinearPlane;

/** The mean of the frames so far, each pixel over those in which it is valid. */
public final class FrameAverage implements Series.Causal {
    private final Kept count;
    private final Kept mean;

    public FrameAverage(Job job) {
        count = new Kept(job);
        mean = new Kept(job);
    }

    @Override
    public Plane next(LinearPlane date) {
        Plane frame = date.plane();
        Plane zero = Plane.constant(frame.bounds(), 0);
        Plane counts = count.set(
                frame.zip(count.isEmpty() ? zero : count.get(), (value, n) -> Double.isNaN(value) ? n : n + 1));
        Plane means = mean.set(frame.zip(
                mean.isEmpty() ? zero : mean.get(),
                counts,
                (value, old, n) -> Double.isNaN(value) ? old : old + (value - old) / n));
        return means.missingLike(frame);
    }
}
