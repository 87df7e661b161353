package org.speckless.edge;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.speckless.edge.window.BiWindows;
import org.speckless.image.Kernel;
import org.speckless.image.img.Imgs;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;

/**
 * Edge strength and direction from Gaussian-Gamma bi-windows (Shui and Cheng 2012, doi:10.1109/LGRS.2012.2184521).
 * A ratio of means, unlike a gradient, responds to speckle equally in dark and bright areas.
 *
 * <pre>{@code
 * EdgeMap edges = EdgeMap.of(image, 13, 8);
 * Img<FloatType> ratio = edges.ratio();
 * }</pre>
 */
public final class EdgeMap {
    private final Img<FloatType> ratio;
    private final Img<FloatType> angle;

    private EdgeMap(Img<FloatType> ratio, Img<FloatType> angle) {
        this.ratio = ratio;
        this.angle = angle;
    }

    /**
     * Maps each plane of an amplitude or intensity image. Negative values count as 0, borders mirror, and NaN and
     * infinities stay as they are and enter no window.
     *
     * @param size the bi-window's width, odd and from 3 to 51
     * @param angles the number of directions tried, from 2 to 64
     * @throws IllegalArgumentException if either is out of range
     */
    public static EdgeMap of(RandomAccessibleInterval<? extends RealType<?>> image, int size, int angles) {
        BiWindows windows = new BiWindows(size, angles);
        return new EdgeMap(map(image, size, windows.ratio()), map(image, size, windows.angle()));
    }

    private static Img<FloatType> map(RandomAccessibleInterval<?> image, int size, Kernel kernel) {
        Job job = new Job(0, note -> {});
        Filter filter = (planes, unused) ->
                planes.map(plane -> plane.map(value -> Math.max(0, value)).windowed(size, kernel));
        return Imgs.filterToFloats(image, planes -> filter.aroundMissing(planes, job), job);
    }

    /** The smaller mean over the larger across the strongest edge: 1 where flat, and at least 0.01. */
    public Img<FloatType> ratio() {
        return ratio;
    }

    /** The direction along that edge in radians, from 0 up to pi, anticlockwise on screen from the x axis. */
    public Img<FloatType> angle() {
        return angle;
    }
}
