package org.speckless.filter.speckle;

import org.speckless.edge.window.BiWindows;
import org.speckless.image.Hyperstack;
import org.speckless.image.job.Filter;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.LinearPlane;
import org.speckless.noise.scale.Scales;

/** The edge map as an image: each channel becomes two, the ratio and the angle. */
public final class Edges {
    private Edges() {}

    public static Filter filter(int size, int angles, Scale scale) {
        BiWindows windows = new BiWindows(size, angles);
        return (image, job) -> {
            NoiseSettings settings = NoiseSettings.of(scale);
            Hyperstack settled = Scales.settle(image, settings, Scales.Use.WINDOW, job);
            return image.doubled(index -> LinearPlane.of(settled, index / 2, settings, job)
                            .multiplicative()
                            .plane()
                            .windowed(size, index % 2 == 0 ? windows.ratio() : windows.angle()))
                    .asDerived();
        };
    }
}
