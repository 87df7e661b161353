package org.speckless.filter.speckle;

import org.speckless.edge.window.BiWindows;
import org.speckless.image.job.Filter;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.Scales;

/** The edge map as an image: each channel becomes two, the ratio and the angle. */
public final class Edges {
    private Edges() {}

    public static Filter filter(int size, int angles, Scale scale) {
        BiWindows windows = new BiWindows(size, angles);
        return (image, job) -> {
            Scales scales = new Scales(NoiseSettings.of(scale), Scales.Use.WINDOW, job);
            return image.doubled(index -> scales.plane(image, index / 2)
                    .multiplicative()
                    .plane()
                    .windowed(size, index % 2 == 0 ? windows.ratio() : windows.angle()));
        };
    }
}
