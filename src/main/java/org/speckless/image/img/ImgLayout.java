package org.speckless.image.img;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.SampleType;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Axes;

/** Which dimensions of a script's image are x, y, channels, slices and frames. */
public final class ImgLayout {
    /** The letter of a dimension that nothing names. */
    public static final char UNKNOWN = '?';

    private static final String ORDER = "XYCZT";

    /** An unnamed third dimension no longer than this is taken for bands or colours, each with a scale of its own. */
    private static final int MOST_CHANNELS = 4;

    private final RandomAccessibleInterval<?> image;
    private final boolean isNamed;
    private final String roles;

    /**
     * @param labels a letter of XYCZT, or UNKNOWN, for each dimension
     * @param axis the dimension that the filter joins, if the user said so
     * @param hasBands whether the user has picked bands, so that there must be channels
     */
    public ImgLayout(
            RandomAccessibleInterval<?> image, String labels, Join join, @Nullable Integer axis, boolean hasBands) {
        this.image = image;
        isNamed = labels.matches(".*[CZT].*");
        StringBuilder letters = new StringBuilder(labels);
        for (String plane : Arrays.asList("X", "Y")) {
            int free = letters.indexOf(String.valueOf(UNKNOWN));
            if (letters.indexOf(plane) < 0 && free >= 0) {
                letters.setCharAt(free, plane.charAt(0));
            }
        }
        if (!letters.toString().matches("X|[^XY]*(X[^XY]*Y|Y[^XY]*X)[^XY]*")) {
            throw new BadInputException(
                    "The image does not have one X and one Y axis; name its axes, or give it without names.");
        }
        char joined = join == Join.TIME ? 'T' : 'C';
        int dimension = axis != null ? checked(axis, letters) : guess(letters.toString(), join, hasBands);
        for (int d = 0; d < letters.length(); d++) {
            char letter = letters.charAt(d);
            // With a single frame, slices would be taken for time.
            char other = !isNamed && join == Join.TIME ? 'C' : 'Z';
            letters.setCharAt(
                    d,
                    d == dimension
                            ? joined
                            : letter == UNKNOWN || (dimension >= 0 && letter == joined) ? other : letter);
        }
        roles = letters.toString();
    }

    private static int checked(int axis, StringBuilder letters) {
        if (axis >= letters.length()) {
            throw new BadInputException(
                    "axis must be below " + letters.length() + ", the image's number of dimensions, not " + axis + ".");
        }
        if (ORDER.indexOf(letters.charAt(axis)) / 2 == 0 && letters.charAt(axis) != UNKNOWN) {
            throw new BadInputException("axis must be another dimension than the image's X and Y, not " + axis + ".");
        }
        return axis;
    }

    /** Without names, time is the last dimension and channels are the third. */
    private int guess(String letters, Join join, boolean hasBands) {
        int third = isNamed ? -1 : letters.indexOf(UNKNOWN);
        if (join == Join.TIME && !isNamed) {
            return letters.lastIndexOf(UNKNOWN);
        }
        return third >= 0 && (join == Join.CHANNELS || hasBands || image.dimension(third) <= MOST_CHANNELS)
                ? third
                : -1;
    }

    public Hyperstack planes() {
        Hyperstack planes = Imgs.wrap(inUsualOrder(image, roles));
        return planes.withPlanes(new Axes(extent('C'), extent('Z'), extent('T')), planes::plane);
    }

    private int extent(char role) {
        return IntStream.range(0, roles.length())
                .filter(d -> roles.charAt(d) == role)
                .map(d -> (int) image.dimension(d))
                .reduce(1, (a, b) -> a * b);
    }

    /** C or T if the result has more of those than the input, and else a blank. */
    public char grownRole(Hyperstack result) {
        return result.axes().channels > extent('C')
                ? 'C'
                : result.axes().planes() > extent('C') * extent('Z') * extent('T') ? 'T' : ' ';
    }

    /** Where the result has a dimension that the input lacks, or -1. */
    public int addedDimension(Hyperstack result) {
        char role = grownRole(result);
        return role == ' ' || (isNamed && roles.indexOf(role) >= 0)
                ? -1
                : role == 'C' ? 2 : Math.max(2, roles.length());
    }

    /** A new image with the input's dimensions in their order. Without a sample to copy the type of, it is of floats. */
    public Img<?> render(Hyperstack result, @Nullable Object sample, Job job) {
        char role = grownRole(result);
        StringBuilder letters = new StringBuilder(roles.length() < 2 && role != ' ' ? "XY" : roles);
        List<Long> sizes = IntStream.range(0, letters.length())
                .mapToObj(d -> d < image.numDimensions() ? image.dimension(d) : 1)
                .collect(Collectors.toList());
        long factor = result.axes().planes() / (extent('C') * extent('Z') * extent('T'));
        int added = addedDimension(result);
        if (added >= 0) {
            letters.insert(added, role);
            sizes.add(added, factor);
        } else if (role != ' ') {
            sizes.set(roles.indexOf(role), factor * sizes.get(roles.indexOf(role)));
        }
        long[] dimensions = sizes.stream().mapToLong(Long::longValue).toArray();
        Img<?> output = sample == null ? Imgs.createFloats(dimensions) : Imgs.createLike(sample, dimensions);
        Imgs.render(
                result,
                inUsualOrder(output, letters.toString()),
                sample == null ? SampleType.FLOAT : result.type(),
                job);
        return output;
    }

    private static RandomAccessibleInterval<?> inUsualOrder(RandomAccessibleInterval<?> image, String letters) {
        RandomAccessibleInterval<?> view = image;
        char[] order = letters.toCharArray();
        for (int next = 1; next < order.length; next++) {
            for (int d = next; d > 0 && ORDER.indexOf(order[d - 1]) > ORDER.indexOf(order[d]); d--) {
                char later = order[d - 1];
                order[d - 1] = order[d];
                order[d] = later;
                view = Views.permute(view, d - 1, d);
            }
        }
        return view;
    }
}
