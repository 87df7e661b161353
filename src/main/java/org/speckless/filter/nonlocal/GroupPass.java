package org.speckless.filter.nonlocal;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.PaddedTile;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.rows.Rows;

/** One pass of collaborative filtering: match, shrink each group, and average the patches back into place. */
final class GroupPass {
    private static final int BAND_ROWS = 8;
    /** For each missing pixel of a candidate, in squared units of the guide. */
    private static final float HOLE_PENALTY = 0.5f;
    /** How far a patch may hang over the plane's edge, into its mirror image. */
    private static final int OVERHANG = 4;

    /** Which patches of the 4-pixel grid lead a group. */
    enum Grid {
        /** The black squares of a chequerboard. */
        HALF,
        /** Every other one on each axis, on the white squares. */
        QUARTER;

        /** Between the leaders of a row. */
        static final int STEP = 2;

        int firstColumn(int row, int column) {
            if (this == QUARTER) {
                return Math.floorMod(row, 2) == 0 ? Math.floorMod(column + 1, 2) : Integer.MAX_VALUE;
            }
            return Math.floorMod(row + column, 2);
        }
    }

    private final Grid grid;
    private final int radius;
    private final int reach;
    private final int members;
    private final Supplier<Shrinker> shrinkers;

    GroupPass(Search search, Supplier<Shrinker> shrinkers) {
        grid = search.grid;
        radius = search.radius;
        reach = search.reach();
        members = search.members;
        this.shrinkers = shrinkers;
    }

    Plane apply(Layers layers, Job job) {
        Queue<Workspace> spare = new ConcurrentLinkedQueue<>();
        return layers.data.windowed(2 * reach + 1, (in, out) -> {
            Workspace workspace = spare.poll();
            if (workspace == null) {
                workspace = new Workspace(new Groups(members, layers.pilot != null), shrinkers.get());
            }
            new TileRun(layers, in, workspace).run(out, job);
            spare.add(workspace);
        });
    }

    private static final class Workspace {
        final Groups batch;
        final Shrinker shrinker;

        Workspace(Groups batch, Shrinker shrinker) {
            this.batch = batch;
            this.shrinker = shrinker;
        }
    }

    /** Positions are in the padded tile, whose rows are laid end to end. */
    private final class TileRun {
        private final Region core;
        private final Region padded;
        private final Region allowed;
        private final Groups batch;
        private final Shrinker shrinker;
        private final float[] data;
        private final float[] pilot;
        private final float[] guide;
        private final float[] variance;
        private final float[] penalty;
        private final double[] sums;
        private final double[] cornerWeights;

        TileRun(Layers layers, PaddedTile in, Workspace workspace) {
            core = in.core();
            padded = core.grown(reach);
            Region bounds = layers.data.bounds();
            allowed = new Region(-OVERHANG, -OVERHANG, bounds.width + 1, bounds.height + 1);
            batch = workspace.batch;
            shrinker = workspace.shrinker;
            data = in.flat();
            pilot = layers.pilot == null ? new float[0] : flat(layers.pilot);
            guide = flat(layers.guide);
            variance = overPatches(flat(layers.variance), 1f / Groups.PIXELS);
            penalty = overPatches(flat(layers.holes), HOLE_PENALTY);
            for (int i = 0; i < penalty.length; i++) {
                int x = padded.x + i % padded.width - allowed.x;
                int y = padded.y + i / padded.width - allowed.y;
                if (penalty[i] >= HOLE_PENALTY * Groups.PIXELS
                        || x < 0
                        || y < 0
                        || x >= allowed.width
                        || y >= allowed.height) {
                    penalty[i] = Float.POSITIVE_INFINITY;
                }
            }
            sums = new double[data.length];
            cornerWeights = new double[data.length];
        }

        private float[] flat(Plane plane) {
            return plane.readPadded(core, reach).flat();
        }

        /** By top left corner, the sum over the patch times a factor. */
        private float[] overPatches(float[] values, float factor) {
            float[] shifted = new float[values.length];
            for (int unit : new int[] {1, padded.width}) {
                for (int span = unit; span < Groups.SIDE * unit; span *= 2) {
                    System.arraycopy(values, span, shifted, 0, values.length - span);
                    Lanes.addScaled(shifted, 1, values);
                }
            }
            Lanes.scale(values, factor, values);
            return values;
        }

        void run(Tile out, Job job) {
            int behind = radius + Groups.SIDE - 1;
            Region leaders = new Region(
                            core.x - behind,
                            core.y - behind,
                            core.width + behind + radius,
                            core.height + behind + radius)
                    .overlap(allowed);
            int firstColumn = -Math.floorDiv(-leaders.x, PatchSearch.CELL);
            int columns = Math.floorDiv(leaders.x + leaders.width - 1, PatchSearch.CELL) - firstColumn + 1;
            int endRow = Math.floorDiv(leaders.y + leaders.height - 1, PatchSearch.CELL) + 1;
            int left = firstColumn * PatchSearch.CELL - padded.x;
            PatchSearch search =
                    new PatchSearch(guide, penalty, padded.width, left, columns, BAND_ROWS, radius, members);
            Stream.concat(Stream.of(batch.xs), Stream.of(batch.ys)).forEach(corners -> Arrays.fill(corners, 0));
            for (int band = -Math.floorDiv(-leaders.y, PatchSearch.CELL); band < endRow; band += BAND_ROWS) {
                job.checkCancelled();
                int top = band * PatchSearch.CELL - padded.y;
                int[] firstColumns = IntStream.range(band, Math.min(endRow, band + BAND_ROWS))
                        .map(row -> grid.firstColumn(row, firstColumn))
                        .toArray();
                search.run(top, firstColumns, Grid.STEP);
                for (int row = 0; row < firstColumns.length; row++) {
                    for (int column = firstColumns[row]; column < columns; column += Grid.STEP) {
                        addGroup(search, row, column, left + column * PatchSearch.CELL, top + row * PatchSearch.CELL);
                    }
                }
            }
            flush();
            average(out);
        }

        private void addGroup(PatchSearch search, int row, int column, int x, int y) {
            if (Float.isInfinite(penalty[y * padded.width + x])) {
                return;
            }
            for (int member = 0; member < members; member++) {
                batch.xs[member][batch.groups] = x + search.dx(row, column, member);
                batch.ys[member][batch.groups] = y + search.dy(row, column, member);
            }
            if (++batch.groups == Lanes.COUNT) {
                flush();
            }
        }

        private void flush() {
            if (batch.groups > 0) {
                batch.gather(data, padded.width, batch.data);
                batch.gather(pilot, padded.width, batch.pilot);
                batch.gatherVariance(variance, padded.width);
                shrinker.shrink(batch);
                batch.scatter(sums, cornerWeights, padded.width);
                batch.groups = 0;
            }
        }

        /** A pixel that no group reached, deep in a hole, keeps its data. */
        private void average(Tile out) {
            double[] above = new double[padded.width];
            double[] weights = new double[core.width];
            double[] shifted = new double[padded.width];
            for (int y = 0; y < core.height; y++) {
                int start = (y + reach) * padded.width;
                Arrays.fill(above, 0);
                Arrays.fill(weights, 0);
                for (int i = 0; i < Groups.SIDE; i++) {
                    System.arraycopy(cornerWeights, start - i * padded.width, shifted, 0, padded.width);
                    Rows.addScaled(shifted, Groups.taper(i), above, padded.width);
                }
                for (int i = 0; i < Groups.SIDE; i++) {
                    System.arraycopy(above, reach - i, shifted, 0, core.width);
                    Rows.addScaled(shifted, Groups.taper(i), weights, core.width);
                }
                for (int x = 0; x < core.width; x++) {
                    out.row(y)[x] =
                            weights[x] > 0 ? (float) (sums[start + reach + x] / weights[x]) : data[start + reach + x];
                }
            }
        }
    }
}
