package org.speckless.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.speckless.image.BadInputException;
import org.speckless.image.img.Imgs;
import org.speckless.image.job.Filter;
import org.speckless.image.job.Job;
import org.speckless.order.window.RankMeans;
import org.speckless.order.window.Ranks;
import org.speckless.order.window.Robust;
import org.speckless.order.window.WindowRanks;

/**
 * Order statistics for scripts and other plugins. Ranks count from 1, the smallest value. NaN and infinities are
 * missing and have no rank. Bad arguments throw {@link IllegalArgumentException}; no argument is changed.
 *
 * <pre>{@code
 * List<Img<FloatType>> quartiles = OrderStatistics.ofWindows(image, 7, 13, 37);
 * double median = OrderStatistics.median(new double[] {3, 1, 2});
 * }</pre>
 */
public final class OrderStatistics {
    private OrderStatistics() {}

    /**
     * For each rank, the image of that rank in the square window around every pixel. Planes are ranked apart and
     * borders mirror. Missing pixels stay as they are, and near them ranks scale to the number of valid pixels.
     *
     * @param size the window's width, odd and from 3 to 255
     * @param ranks each from 1 to size²
     */
    public static List<Img<FloatType>> ofWindows(
            RandomAccessibleInterval<? extends RealType<?>> image, int size, int... ranks) {
        if (size < 3 || size > WindowRanks.MAX_SIZE || size % 2 == 0) {
            throw new BadInputException(
                    "size must be an odd number from 3 to " + WindowRanks.MAX_SIZE + ", not " + size + ".");
        }
        Arrays.stream(ranks).forEach(rank -> checkRank(rank, size * size));
        List<Img<FloatType>> images = new ArrayList<>();
        for (int rank : ranks) {
            Job job = new Job(0, note -> {});
            Filter filter = Filter.windowed(size, RankMeans.of(Ranks.scaled(size, rank)));
            images.add(Imgs.filterToFloats(image, planes -> filter.aroundMissing(planes, job), job));
        }
        return images;
    }

    /** The value of a rank among the finite values, in linear time on average. */
    public static double select(double[] values, int rank) {
        double[] finite = finite(values);
        checkRank(rank, finite.length);
        return Robust.select(finite, finite.length, rank - 1);
    }

    /** The median of the finite values: the mean of the middle two of an even number, NaN of none. */
    public static double median(double[] values) {
        double[] finite = finite(values);
        return Robust.median(finite, finite.length);
    }

    private static double[] finite(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    private static void checkRank(int rank, int count) {
        if (rank < 1 || rank > count) {
            throw new BadInputException(
                    "A rank among " + count + " values must be from 1 to " + count + ", not " + rank + ".");
        }
    }
}
