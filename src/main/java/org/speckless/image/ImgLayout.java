package org.speckless.image;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/** What the dimensions of a script's image mean. An Img does not say, so only the one that a filter joins is named. */
public final class ImgLayout {
    /** A third dimension no longer than this is taken for bands or colours, each with a scale of its own. */
    private static final int MOST_CHANNELS = 4;

    private final Join join;
    private final @Nullable Integer axis;

    /** Without an axis, channels are dimension 2 and time is the last. */
    public ImgLayout(Join join, @Nullable Integer axis) {
        this.join = join;
        this.axis = axis;
    }

    public Join join() {
        return join;
    }

    public Hyperstack wrap(RandomAccessibleInterval<?> image) {
        RandomAccessibleInterval<?> usual = inUsualOrder(image);
        Hyperstack planes = Imgs.wrap(usual);
        int count = planes.axes().planes();
        Hyperstack wrapped = planes.withPlanes(axes(usual, count), planes::plane);
        int third = usual.numDimensions() > 2 ? (int) usual.dimension(2) : 1;
        return join == Join.NOTHING && third <= MOST_CHANNELS
                ? wrapped.partOf(planes.withPlanes(new Axes(third, count / third, 1), planes::plane), index -> index)
                : wrapped;
    }

    /** A new image with the input's dimensions, and a further one for any channels or frames that were added. */
    public Img<?> render(Hyperstack result, RandomAccessibleInterval<?> input, boolean sameType, Job job) {
        Axes before = wrap(input).axes();
        List<Long> sizes = new ArrayList<>();
        int added = result.axes().planes() / before.planes();
        for (int d = 0; d < Math.max(input.numDimensions(), added > 1 ? 2 : 1); d++) {
            sizes.add(d < input.numDimensions() ? input.dimension(d) : 1);
        }
        if (added > 1) {
            sizes.add(result.axes().channels > before.channels ? 2 : sizes.size(), (long) added);
        }
        long[] dimensions = sizes.stream().mapToLong(Long::longValue).toArray();
        Img<?> output = sameType ? Imgs.createLike(input, dimensions) : Imgs.createFloats(dimensions);
        Imgs.render(result, inUsualOrder(output), sameType ? result.type() : SampleType.FLOAT, job);
        return output;
    }

    private Axes axes(RandomAccessibleInterval<?> image, int planes) {
        if (join == Join.NOTHING || image.numDimensions() < 3) {
            return new Axes(1, planes, 1);
        }
        int joined = (int) image.dimension(usualAxis(image));
        // With a single frame, the slices would be taken for time.
        return join == Join.CHANNELS ? new Axes(joined, planes / joined, 1) : new Axes(planes / joined, 1, joined);
    }

    private int usualAxis(RandomAccessibleInterval<?> image) {
        return join == Join.CHANNELS ? 2 : image.numDimensions() - 1;
    }

    private RandomAccessibleInterval<?> inUsualOrder(RandomAccessibleInterval<?> image) {
        if (axis != null && axis >= image.numDimensions()) {
            throw new BadInputException("axis must be below " + image.numDimensions()
                    + ", the image's number of dimensions, not " + axis + ".");
        }
        return axis == null || axis == usualAxis(image) ? image : Views.moveAxis(image, axis, usualAxis(image));
    }
}
