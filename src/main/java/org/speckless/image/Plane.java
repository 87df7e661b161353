package org.speckless.image;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * A two-dimensional image whose pixels are read or computed a tile at a time, when asked for. A filter is a plane
 * derived from another, so a preview, a selection and a scene larger than memory all take the same path.
 */
public final class Plane implements Arithmetic {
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
    public int reach() {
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

    @Override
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
                in.copyMissingTo(out);
            }
            spare.add(buffer);
        });
    }

    /** The same, with nothing beyond the plane's edge instead of its mirror image. */
    public Plane windowedWithin(int size, Kernel kernel) {
        int halo = size / 2;
        return placed(halo, halo, bounds.grown(halo)).windowed(size, kernel).crop(bounds.shifted(halo, halo));
    }

    /** This plane at that pixel of a larger one, which is missing elsewhere. */
    public Plane placed(int x, int y, Region larger) {
        if (larger.area() == bounds.area()) {
            return this;
        }
        return new Plane(new Region(0, 0, larger.width, larger.height), reach, tile -> {
            Region own = tile.region().shifted(-x, -y).overlap(bounds);
            constant(bounds, Float.NaN).fill(tile);
            if (own.area() > 0) {
                read(own).copyTo(tile.shifted(-x, -y));
            }
        });
    }

    private PaddedTile fillPadded(Tile tile, int halo) {
        Region padded = tile.region();
        tile.moveTo(padded.overlap(bounds));
        fill(tile);
        tile.mirrorInto(padded, bounds);
        return new PaddedTile(tile, halo);
    }
}
