package org.speckless.image.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.HeldPlane;
import org.speckless.image.Hyperstack;
import org.speckless.image.MissingPixels;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.rows.Rows;

/** A picture of matrices, whose elements are computed together, a tile at a time. A pixel is missing in all or none. */
public final class MatrixPlane {
    /** Computes the elements of one tile from their neighbourhoods. What it writes for a missing pixel is ignored. */
    @FunctionalInterface
    public interface Kernel {
        void apply(PaddedTile[] in, Tile[] out);
    }

    /** Changes the elements of one valid pixel in place. */
    @FunctionalInterface
    public interface PixelChange {
        void apply(double[] matrix, int x, int y);
    }

    public final MatrixKind kind;
    public final Region bounds;
    private final int reach;
    private final Function<Region, Tile[]> source;

    public MatrixPlane(MatrixKind kind, Region bounds, int reach, Function<Region, Tile[]> source) {
        this.kind = kind;
        this.bounds = bounds;
        this.reach = reach;
        this.source = source;
    }

    /** Of an image whose missing pixels are NaN. */
    public static MatrixPlane of(Hyperstack image, MatrixLayout layout) {
        return of(
                layout.kind, element -> image.type().inUnits(image.plane(layout.plane(element))), image.nodata() == 0);
    }

    /** SNAP has 0 as the mark on every band, though only a matrix that is all 0 is missing. Such NaNs become 0 again. */
    public static MatrixPlane of(MatrixKind kind, IntFunction<Plane> element, boolean zeroWasMark) {
        Plane[] planes = IntStream.range(0, kind.elements).mapToObj(element).toArray(Plane[]::new);
        return new MatrixPlane(kind, planes[0].bounds(), planes[0].reach(), region -> {
            Tile[] tiles = Stream.of(planes).map(plane -> plane.read(region)).toArray(Tile[]::new);
            if (Stream.of(tiles).anyMatch(Tile::hasMissing)) {
                shareMissing(tiles, zeroWasMark);
            }
            return tiles;
        });
    }

    private static void shareMissing(Tile[] tiles, boolean zeroWasMark) {
        for (int y = 0; y < tiles[0].height(); y++) {
            for (int x = 0; x < tiles[0].width(); x++) {
                int absent = 0;
                for (Tile tile : tiles) {
                    absent += Float.isNaN(tile.row(y)[x]) ? 1 : 0;
                }
                for (int e = 0; absent > 0 && e < tiles.length; e++) {
                    float value = tiles[e].row(y)[x];
                    tiles[e].row(y)[x] =
                            !zeroWasMark || absent == tiles.length ? Float.NaN : Float.isNaN(value) ? 0 : value;
                }
            }
        }
    }

    /** An image with its missing pixels NaN, where a matrix is missing whole or not at all, and with its matrices' scales. */
    public static Hyperstack hidden(Hyperstack marked) {
        Hyperstack image = MissingPixels.hidden(marked);
        List<MatrixLayout> layouts = MatrixLayout.in(image.description());
        return image.withPlanes(
                MatrixLayout.withScales(image.description()),
                index -> layouts.stream()
                        .filter(layout -> layout.elementAt(index) >= 0)
                        .map(layout -> of(layout.kind, e -> image.plane(layout.plane(e)), image.nodata() == 0)
                                .element(layout.elementAt(index)))
                        .findFirst()
                        .orElseGet(() -> image.plane(index)));
    }

    public Tile[] read(Region region) {
        return source.apply(region);
    }

    /** Each of its tiles costs those of all elements. */
    public Plane element(int element) {
        return derived(tiles -> tiles[element]);
    }

    /** The trace, which is the total power. */
    public Plane span() {
        return combined(IntStream.range(0, kind.elements)
                .mapToDouble(e -> kind.isDiagonal(e) ? 1 : 0)
                .toArray());
    }

    /** The sum of the elements, each times its weight. */
    Plane combined(double[] weights) {
        return derived(tiles -> sum(tiles, weights));
    }

    /** A plane that is made from all elements of each tile. */
    Plane derived(Function<Tile[], Tile> make) {
        return Plane.constant(bounds, 0)
                .reaching(reach, tile -> make.apply(read(tile.region())).copyTo(tile));
    }

    private static Tile sum(Tile[] tiles, double[] weights) {
        Tile sum = new Tile(tiles[0].region());
        double[] total = new double[sum.width()];
        for (int y = 0; y < sum.height(); y++) {
            Arrays.fill(total, 0);
            for (int e = 0; e < tiles.length; e++) {
                float[] row = tiles[e].row(y);
                for (int x = 0; x < total.length && Math.abs(weights[e]) > 1e-12; x++) {
                    total[x] += weights[e] * row[x];
                }
            }
            Rows.toFloats(total, sum.row(y), total.length);
        }
        return sum;
    }

    /** The same scattering in another basis: C3 as T3, or T3 as C3. */
    public MatrixPlane as(MatrixKind other) {
        if (other == kind) {
            return this;
        }
        double[][] weights = other.fromElementsOf(kind);
        return new MatrixPlane(other, bounds, reach, region -> {
            Tile[] tiles = read(region);
            Tile[] changed = Stream.of(weights).map(row -> sum(tiles, row)).toArray(Tile[]::new);
            // Rounding can take the difference of two powers just under 0.
            IntStream.of(other.diagonal())
                    .forEach(e -> changed[e] =
                            HeldPlane.of(changed[e], bounds).atLeast(0).read(region));
            return changed;
        });
    }

    /** With each valid pixel changed. Every tile gets a change of its own, which may keep state. */
    public MatrixPlane mapped(Function<Region, PixelChange> forTile) {
        return new MatrixPlane(kind, bounds, reach, region -> {
            Tile[] tiles = read(region);
            PixelChange change = forTile.apply(region);
            double[] matrix = new double[tiles.length];
            float[][] rows = new float[tiles.length][];
            for (int y = 0; y < region.height; y++) {
                for (int e = 0; e < rows.length; e++) {
                    rows[e] = tiles[e].row(y);
                }
                for (int x = 0; x < region.width; x++) {
                    if (!Float.isNaN(rows[0][x])) {
                        change(rows, x, y, matrix, change);
                    }
                }
            }
            return tiles;
        });
    }

    private static void change(float[][] rows, int x, int y, double[] matrix, PixelChange change) {
        for (int e = 0; e < rows.length; e++) {
            matrix[e] = rows[e][x];
        }
        change.apply(matrix, x, y);
        for (int e = 0; e < rows.length; e++) {
            rows[e][x] = (float) matrix[e];
        }
    }

    /** Through a kernel that looks at square windows, which beyond the edge hold the mirror image, or else zeros. */
    public MatrixPlane windowed(int size, boolean mirrors, Kernel kernel) {
        int halo = size / 2;
        return new MatrixPlane(kind, bounds, reach + halo, region -> {
            PaddedTile[] in = Stream.of(read(region.grown(halo).overlap(bounds)))
                    .map(tile -> mirrors
                            ? HeldPlane.of(tile, bounds).readPadded(region, halo)
                            : PaddedTile.inZeros(tile, region, halo))
                    .toArray(PaddedTile[]::new);
            Tile[] out =
                    Stream.generate(() -> new Tile(region)).limit(in.length).toArray(Tile[]::new);
            if (!in[0].isCoreMissing()) {
                kernel.apply(in, out);
            }
            for (int e = 0; e < out.length && in[0].hasMissing(); e++) {
                in[0].copyMissingTo(out[e]);
            }
            return out;
        });
    }
}
