package org.speckless.filter.network.engine;

import static org.speckless.filter.network.engine.FeatureMap.CELL;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.rows.Logarithms;

/** Streams one tile through the network from top to bottom. */
final class TileRun {
    /** Rows whose inputs are computed together, which spreads the cost of their own halo. */
    private static final int STRIP = 96;

    private static final int FINISHED_TOGETHER = 16;
    private static final float BOUND = 12;

    private final Inputs inputs;
    private final @Nullable Inputs companion;
    private final Tile out;
    private final int shift;
    /** The tile's place on the network's grid. */
    private final Region place;

    /** The network's grid starts that many pixels left of the picture and above it. */
    TileRun(Inputs inputs, Tile out, int shift) {
        this.inputs = inputs;
        companion = inputs.companion();
        this.out = out;
        this.shift = shift;
        place = out.region().shifted(shift, shift);
    }

    /** Reports each share of the tile that is done. */
    void through(UNet network, Workspace space, DoubleConsumer progress) {
        FeatureMap answer = network.apply(Shown::new, inputs.noiseFigures())
                .over(Resampling.halved(FeatureMap.onGrid(place, 2, 0)), space);
        FeatureMap.Reader reader = answer.reader();
        float[] estimate = new float[place.width];
        float[] kept = new float[place.width];
        for (Region strip : out.region().cut(place.width, FINISHED_TOGETHER)) {
            Tile pixels = inputs.picture().read(strip);
            for (int y = 0; y < strip.height; y++) {
                int row = strip.y + y + shift;
                reader.need(row / 2, 1);
                unpack(answer, 0, row, estimate);
                unpack(answer, 4, row, kept);
                toShares(kept);
                float[] result = out.row(row - place.y);
                inputs.combine(result, pixels.row(y), estimate, kept, place.width);
                keepHidden(result, pixels.row(y));
            }
            progress.accept((double) strip.height / place.height);
        }
    }

    private void unpack(FeatureMap answer, int firstChannel, int y, float[] values) {
        float[] row = answer.row(y / 2);
        for (int phase = 0; phase < 2 * CELL; phase++) {
            int x = place.x + phase;
            int at = answer.index(firstChannel + y % 2 * 2 + x % 2, x / 2);
            for (int i = phase; i < values.length; i += 2 * CELL) {
                values[i] = row[at++];
            }
        }
    }

    private static void toShares(float[] gate) {
        for (int x = 0; x < gate.length; x++) {
            gate[x] = 2 - 2 * gate[x];
        }
        Logarithms.exp(gate, gate.length);
        for (int x = 0; x < gate.length; x++) {
            gate[x] = 1 / (1 + gate[x]);
        }
    }

    private static void keepHidden(float[] result, float[] pixels) {
        for (int x = 0; x < pixels.length; x++) {
            if (Float.isNaN(result[x])) {
                result[x] = pixels[x];
            }
        }
    }

    /** The first layer's input. On the way it leaves the local means in the tile, where the answer will need them. */
    private final class Shown extends FeatureMap {
        private Tile[] strip = new Tile[0];
        private Tile[] beside = new Tile[0];

        Shown(Region wanted, Workspace space) {
            super(
                    new Region(wanted.x, wanted.y, wanted.width + Math.floorMod(-wanted.width, CELL), wanted.height),
                    4 * Inputs.PLANES * (companion == null ? 1 : 2),
                    space);
        }

        @Override
        void computeFrom(int y) {
            int first = 2 * (y - region.y) % STRIP;
            if (first == 0) {
                int height = Math.min(STRIP, 2 * (region.y + region.height - y));
                Region pixels = new Region(2 * region.x - shift, 2 * y - shift, 2 * region.width, height);
                strip = inputs.contrasts(pixels);
                beside = companion == null ? beside : companion.contrasts(pixels);
            }
            float[] packed = appendRow();
            for (int dy = 0; dy < 2; dy++) {
                float[] near = strip[Inputs.PLANES - 1].row(first + dy);
                int row = 2 * y + dy - place.y;
                if (row >= 0 && row < place.height) {
                    System.arraycopy(near, place.x - 2 * region.x, out.row(row), 0, place.width);
                }
                show(strip, first + dy, packed, 2 * dy, 0);
                if (companion != null) {
                    show(beside, first + dy, packed, 4 * Inputs.PLANES + 2 * dy, 1);
                }
            }
        }

        /** The last plane has the given mark, and 1 less at a hidden pixel, where the others are 0. */
        private void show(Tile[] planes, int y, float[] packed, int firstChannel, float mark) {
            int last = Inputs.PLANES - 1;
            for (int plane = 0; plane < last; plane++) {
                pack(bounded(planes[plane].row(y)), packed, firstChannel + 4 * plane);
            }
            Arrays.fill(
                    packed,
                    (firstChannel + 4 * last) * region.width,
                    (firstChannel + 4 * last + 2) * region.width,
                    mark);
            float[] near = planes[last].row(y);
            for (int x = 0; x < near.length; x++) {
                for (int plane = 0; plane <= last && Float.isNaN(near[x]); plane++) {
                    packed[index(firstChannel + 4 * plane + x % 2, region.x + x / 2)] = plane == last ? mark - 1 : 0;
                }
            }
        }

        /** So that no picture takes the network far from those it has seen. */
        private float[] bounded(float[] row) {
            for (int x = 0; x < row.length; x++) {
                float share = Math.max(-1e6f, Math.min(1e6f, row[x])) * (1 / BOUND);
                row[x] = BOUND * share / (float) Math.sqrt(1 + share * share);
            }
            return row;
        }

        private void pack(float[] row, float[] packed, int channel) {
            for (int phase = 0; phase < 2 * CELL; phase++) {
                int at = index(channel + phase % 2, region.x + phase / 2);
                for (int x = phase; x < row.length; x += 2 * CELL) {
                    packed[at++] = row[x];
                }
            }
        }
    }
}
