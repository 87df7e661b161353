package org.speckless.host;

import java.util.Arrays;
import java.util.Base64;
import java.util.stream.DoubleStream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Shrinking;
import org.speckless.image.survey.Moments;

/** A thumbnail by which to tell later whether an image was flipped, turned or moved, since ImageJ does not say. */
public final class Thumbnail {
    /** How an image stands to its georeferencing. */
    public enum Alignment {
        SAME,
        /** It no longer resembles what it was, in any position. */
        UNSURE,
        MOVED,
        RESIZED
    }

    private static final int CELLS = 48;
    private static final double RESEMBLES = 0.6;

    /** A movement must leave no more than this share of the difference unexplained. */
    private static final double BETTER = 0.6;

    private final int columns;
    private final int rows;
    private final Region bounds;
    private final byte[] before;
    private final byte[] now;

    private Thumbnail(byte[] before, Plane plane) {
        bounds = plane.bounds();
        columns = Math.min(CELLS, bounds.width);
        rows = Math.min(CELLS, bounds.height);
        this.before = before;
        now = ranks(plane);
    }

    static String of(Plane plane) {
        return Base64.getEncoder().encodeToString(new Thumbnail(new byte[0], plane).now);
    }

    /** An image from before there were thumbnails is taken to be the same. */
    static Alignment compare(String text, Plane plane) {
        if (!text.matches("([A-Za-z0-9+/]{4})*+([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?") || text.isEmpty()) {
            return text.isEmpty() ? Alignment.SAME : Alignment.UNSURE;
        }
        Thumbnail earlier = new Thumbnail(Base64.getDecoder().decode(text), plane);
        if (earlier.before.length != earlier.now.length) {
            return Alignment.UNSURE;
        }
        if (Arrays.equals(earlier.before, earlier.now)) {
            return Alignment.SAME;
        }
        double still = earlier.likeness(0, 1, 0, 0);
        double moved = earlier.bestMovement();
        // Shifting by part of a cell blurs, so a blurred image would otherwise seem to have moved.
        return moved > Math.max(RESEMBLES, new Thumbnail(earlier.blurred(), plane).likeness(0, 1, 0, 0))
                        && 1 - moved < BETTER * (1 - still)
                ? Alignment.MOVED
                : still > RESEMBLES ? Alignment.SAME : Alignment.UNSURE;
    }

    /** Of the cells' means, which no change of scale or contrast reorders. A cell without pixels is lowest. */
    private byte[] ranks(Plane plane) {
        double[] means = new double[columns * rows];
        for (int cell = 0; cell < means.length; cell++) {
            int left = (int) ((long) bounds.width * (cell % columns) / columns);
            int top = (int) ((long) bounds.height * (cell / columns) / rows);
            int right = (int) ((long) bounds.width * (cell % columns + 1) / columns);
            int bottom = (int) ((long) bounds.height * (cell / columns + 1) / rows);
            Plane part = plane.crop(new Region(left, top, right - left, bottom - top));
            float mean = Shrinking.by(Math.max(right - left, bottom - top), part)
                    .read(new Region(0, 0, 1, 1))
                    .row(0)[0];
            means[cell] = Float.isNaN(mean) ? Double.NEGATIVE_INFINITY : mean;
        }
        double[] sorted = DoubleStream.of(means).distinct().sorted().toArray();
        byte[] ranks = new byte[means.length];
        for (int cell = 0; cell < means.length; cell++) {
            ranks[cell] = (byte) (Arrays.binarySearch(sorted, means[cell]) * 255 / sorted.length - 128);
        }
        return ranks;
    }

    private byte[] blurred() {
        byte[] blurred = new byte[before.length];
        for (int cell = 0; cell < before.length; cell++) {
            int row = cell / columns;
            for (int corner = 0; corner < 4; corner++) {
                double x = Math.max(0, Math.min(columns - 1, cell % columns + (corner % 2 == 0 ? 0.5 : -0.5)));
                double y = Math.max(0, Math.min(rows - 1, row + (corner < 2 ? 0.5 : -0.5)));
                blurred[cell] += (byte) (earlier(x, y) / 4);
            }
        }
        return blurred;
    }

    private double bestMovement() {
        double best = 0;
        for (int degrees = 0; degrees < 360; degrees++) {
            best = Math.max(best, degrees == 0 ? 0 : likeness(degrees, 1, 0, 0));
            best = Math.max(best, degrees % 90 == 0 ? likeness(degrees, -1, 0, 0) : 0);
        }
        for (int dy = -CELLS / 2; dy <= CELLS / 2; dy++) {
            for (int dx = -CELLS / 2; dx <= CELLS / 2; dx++) {
                best = Math.max(best, dx == 0 && dy == 0 ? 0 : likeness(0, 1, dx / 2.0, dy / 2.0));
            }
        }
        return best;
    }

    /** The size of the correlation with the earlier thumbnail, mirrored if told -1, turned, and shifted by cells. */
    private double likeness(int degrees, int mirror, double dx, double dy) {
        double cosine = Math.cos(Math.toRadians(degrees));
        double sine = Math.sin(Math.toRadians(degrees));
        double aspect = (double) bounds.height * columns / rows / bounds.width;
        Moments earlier = new Moments();
        Moments later = new Moments();
        double products = 0;
        for (int cell = 0; cell < now.length; cell++) {
            int row = cell / columns;
            double x = mirror * (cell % columns - (columns - 1) / 2.0);
            double y = (row - (rows - 1) / 2.0) * aspect;
            double value = earlier(
                    cosine * x - sine * y + (columns - 1) / 2.0 + dx,
                    (sine * x + cosine * y) / aspect + (rows - 1) / 2.0 + dy);
            if (!Double.isNaN(value)) {
                earlier.add(value);
                later.add(now[cell]);
                products += value * now[cell];
            }
        }
        double spread = Math.sqrt(earlier.variance() * later.variance());
        boolean enough = 3 * earlier.count() > now.length && spread > 0;
        return enough ? Math.abs(products / earlier.count() - earlier.mean() * later.mean()) / spread : 0;
    }

    /** NaN outside. */
    private double earlier(double x, double y) {
        if (x < -0.01 || y < -0.01 || x > columns - 0.99 || y > rows - 0.99) {
            return Double.NaN;
        }
        int left = (int) x;
        int top = (int) y;
        int right = Math.min(columns - 1, left + 1);
        int bottom = Math.min(rows - 1, top + 1);
        double upper = before[top * columns + left]
                + (x - left) * (before[top * columns + right] - before[top * columns + left]);
        double lower = before[bottom * columns + left]
                + (x - left) * (before[bottom * columns + right] - before[bottom * columns + left]);
        return upper + (y - top) * (lower - upper);
    }
}
