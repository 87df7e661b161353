package org.speckless.image;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * A two-dimensional image whose pixels are read or computed a tile at a time, when asked for. A filter is a plane
 * derived from another, so a preview, a selection and a scene larger than memory all take the same path.
 */
public final class Plane {
    private final Region bounds;
    private final int reach;
    private final Consumer<Tile> source;

    /** The source fills any tile inside the plane, and is called from several threads at once. */
    public Plane(int width, int height, Consumer<Tile> source) {
        this(new Region(0, 0, width, height), 0, source);
    }

    private Plane(Region bounds, int reach, Consumer<Tile> source) {
        this.bounds = bounds;
        this.reach = reach;
        this.source = source;
    }

    /** A plane stored row after row in an array. */
    public static Plane of(float[] pixels, int offset, int width, int height) {
        return new Plane(width, height, tile -> {
            Region region = tile.region();
            for (int y = 0; y < region.height; y++) {
                System.arraycopy(pixels, offset + (region.y + y) * width + region.x, tile.row(y), 0, region.width);
            }
        });
    }

    public static Plane constant(Region bounds, float value) {
        return new Plane(bounds.width, bounds.height, tile -> {
            for (int y = 0; y < tile.height(); y++) {
                Arrays.fill(tile.row(y), 0, tile.width(), value);
            }
        });
    }

    public Region bounds() {
        return bounds;
    }

    /** How far beyond a tile this plane reads to compute it. */
    int reach() {
        return reach;
    }

    public void fill(Tile tile) {
        source.accept(tile);
    }

    public Tile read(Region region) {
        Tile tile = new Tile(region);
        fill(tile);
        return tile;
    }

    /** Reads a region with a halo, mirrored where it leaves the plane. */
    public PaddedTile readPadded(Region core, int halo) {
        return fillPadded(new Tile(core.grown(halo)), halo);
    }

    /** This plane with each tile changed in place. */
    public Plane then(Consumer<Tile> change) {
        return new Plane(bounds, reach, source.andThen(change));
    }

    /** A plane of this size whose source reads that much beyond a tile, so that tiles are made large enough. */
    public Plane reaching(int halo, Consumer<Tile> other) {
        return new Plane(bounds, reach + halo, other);
    }

    public Plane crop(Region region) {
        return new Plane(
                new Region(0, 0, region.width, region.height), reach, tile -> fill(tile.shifted(region.x, region.y)));
    }

    /** Changes the first n values of a row in place. */
    @FunctionalInterface
    public interface RowChange {
        void apply(float[] row, int n);
    }

    public Plane mapRows(RowChange change) {
        return then(tile -> {
            for (int y = 0; y < tile.height(); y++) {
                change.apply(tile.row(y), tile.width());
            }
        });
    }

    /** Convenient, but a call for each pixel: hot paths use mapRows. */
    public Plane map(DoubleUnaryOperator change) {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = (float) change.applyAsDouble(row[x]);
            }
        });
    }

    public Plane plus(float offset) {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] += offset;
            }
        });
    }

    public Plane plus(Plane other, double factor) {
        float weight = (float) factor;
        return zipRows(other, (row, added, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] += weight * added[x];
            }
        });
    }

    public Plane times(double factor) {
        float multiplier = Rows.toFloat(factor);
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] *= multiplier;
            }
        });
    }

    public Plane times(Plane other) {
        return zipRows(other, (row, factors, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] *= factors[x];
            }
        });
    }

    public Plane over(Plane other) {
        return zipRows(other, (row, divisors, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] /= divisors[x];
            }
        });
    }

    /** The natural logarithm of the values, each first raised to the floor. */
    public Plane log(double floor) {
        return atLeast((float) floor).mapRows(Logarithms::log);
    }

    public Plane sqrt() {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = (float) Math.sqrt(row[x]);
            }
        });
    }

    public Plane squared() {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] *= row[x];
            }
        });
    }

    /** Missing pixels stay missing. */
    public Plane atLeast(float floor) {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = Math.max(row[x], floor);
            }
        });
    }

    /** This plane, moved a share of the way to the other. */
    public Plane mix(Plane other, double share) {
        float step = (float) share;
        return zipRows(other, (row, target, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] += step * (target[x] - row[x]);
            }
        });
    }

    public Plane exp() {
        return mapRows(Logarithms::exp);
    }

    /** Changes the first n values of a row in place, given another plane's. */
    @FunctionalInterface
    public interface RowZip {
        void apply(float[] row, float[] other, int n);
    }

    public Plane zipRows(Plane second, RowZip change) {
        return then(tile -> {
            Tile other = second.read(tile.region());
            for (int y = 0; y < tile.height(); y++) {
                change.apply(tile.row(y), other.row(y), tile.width());
            }
        });
    }

    public Plane zip(Plane second, java.util.function.DoubleBinaryOperator formula) {
        return zipRows(second, (row, other, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = (float) formula.applyAsDouble(row[x], other[x]);
            }
        });
    }

    /** A value from the values of three planes. */
    @FunctionalInterface
    public interface Ternary {
        double apply(double first, double second, double third);
    }

    public Plane zip(Plane second, Plane third, Ternary formula) {
        return then(tile -> {
            Tile b = second.read(tile.region());
            Tile c = third.read(tile.region());
            for (int y = 0; y < tile.height(); y++) {
                float[] row = tile.row(y);
                for (int x = 0; x < tile.width(); x++) {
                    row[x] = (float) formula.apply(row[x], b.row(y)[x], c.row(y)[x]);
                }
            }
        });
    }

    /** This plane, missing wherever the other is. */
    public Plane missingLike(Plane other) {
        return zip(other, (value, model) -> Double.isNaN(model) ? model : value);
    }

    /** This plane, with the other's pixels where its own are missing. */
    public Plane orElse(Plane other) {
        return then(tile -> {
            if (tile.hasMissing()) {
                Tile substitute = other.read(tile.region());
                for (int y = 0; y < tile.height(); y++) {
                    float[] row = tile.row(y);
                    for (int x = 0; x < tile.width(); x++) {
                        row[x] = Float.isNaN(row[x]) ? substitute.row(y)[x] : row[x];
                    }
                }
            }
        });
    }

    /** This plane through a kernel that looks at square windows. Missing pixels stay missing. */
    public Plane windowed(int size, Kernel kernel) {
        int halo = size / 2;
        Queue<Tile> spare = new ConcurrentLinkedQueue<>();
        return new Plane(bounds, reach + halo, out -> {
            Region padded = out.region().grown(halo);
            Tile buffer = spare.poll();
            if (buffer == null) {
                buffer = new Tile(padded);
            }
            buffer.moveTo(padded);
            PaddedTile in = fillPadded(buffer, halo);
            if (!in.isCoreMissing()) {
                kernel.apply(in, out);
            }
            if (in.hasMissing()) {
                keepMissing(in, out);
            }
            spare.add(buffer);
        });
    }

    private PaddedTile fillPadded(Tile tile, int halo) {
        Region padded = tile.region();
        tile.moveTo(padded.overlap(bounds));
        fill(tile);
        tile.mirrorInto(padded, bounds);
        return new PaddedTile(tile, halo);
    }

    private static void keepMissing(PaddedTile in, Tile out) {
        for (int y = 0; y < out.height(); y++) {
            float[] row = out.row(y);
            for (int x = 0; x < out.width(); x++) {
                if (Float.isNaN(in.at(x, y))) {
                    row[x] = Float.NaN;
                }
            }
        }
    }
}
