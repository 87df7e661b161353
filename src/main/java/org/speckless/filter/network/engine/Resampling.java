package org.speckless.filter.network.engine;

import static org.speckless.filter.network.engine.FeatureMap.CELL;

import java.util.function.UnaryOperator;
import org.speckless.filter.network.engine.FeatureMap.Source;
import org.speckless.image.Region;

/** The steps between resolutions. A coarse pixel stands for the four quarters of a 2 × 2 block, numbered row by row. */
final class Resampling {
    private Resampling() {}

    /**
     * x + up(inner(down(x))).
     *
     * @param down from input 4 × channel + quarter to a coarse channel
     * @param up from a coarse channel to output 4 × channel + quarter
     */
    static Source detour(Source input, Matrix down, UnaryOperator<Source> inner, Matrix up) {
        return (wanted, space) -> {
            // The way down needs more of the input than the way past it does, so it chooses the region for both.
            FeatureMap[] fine = new FeatureMap[1];
            Source halved = (part, unused) -> {
                Region coarse = FeatureMap.onGrid(part, CELL, 0);
                fine[0] = input.over(doubled(coarse), space);
                return new Down(coarse, fine[0], down);
            };
            Region region = FeatureMap.onGrid(wanted, 2 * CELL, 0);
            FeatureMap coarse = inner.apply(halved).over(halved(region), space);
            return new Up(region, coarse, fine[0], up);
        };
    }

    static Region doubled(Region region) {
        return new Region(2 * region.x, 2 * region.y, 2 * region.width, 2 * region.height);
    }

    /** Its sides must be even. */
    static Region halved(Region region) {
        return new Region(region.x / 2, region.y / 2, region.width / 2, region.height / 2);
    }

    private static final class Down extends FeatureMap {
        private final FeatureMap fine;
        private final Reader reader;
        private final Matrix matrix;

        Down(Region region, FeatureMap fine, Matrix matrix) {
            super(region, matrix.outputs, fine.space);
            this.fine = fine;
            this.matrix = matrix;
            reader = fine.reader();
        }

        @Override
        void computeFrom(int y) {
            int height = stepsInBatch(y, 1, region.width);
            reader.need(2 * y, 2 * height);
            float[][] v = space.vectors(matrix.inputs + channels, height * region.width);
            for (int input = 0; input < matrix.inputs; input++) {
                for (int part = 0; part < height * CELL; part++) {
                    float[] source = fine.row(2 * (y + part / CELL) + input / 2 % 2);
                    int start = fine.index(input / 4, 2 * (region.x + part % CELL) + input % 2);
                    everyOther(source, start, v[input], part * cells);
                }
            }
            reader.passTo(2 * (y + height));
            matrix.multiply(v, 0, matrix.inputs, height * region.width);
            for (int row = 0; row < height; row++) {
                float[] target = appendRow();
                for (int channel = 0; channel < channels; channel++) {
                    System.arraycopy(
                            v[matrix.inputs + channel],
                            row * region.width,
                            target,
                            channel * region.width,
                            region.width);
                }
            }
        }

        private void everyOther(float[] source, int start, float[] target, int at) {
            for (int i = 0; i < cells; i++) {
                target[at + i] = source[start + 2 * i];
            }
        }
    }

    private static final class Up extends FeatureMap {
        private final FeatureMap coarse;
        private final FeatureMap fine;
        private final Reader coarseReader;
        private final Reader fineReader;
        private final Matrix matrix;

        Up(Region region, FeatureMap coarse, FeatureMap fine, Matrix matrix) {
            super(region, fine.channels, fine.space);
            this.coarse = coarse;
            this.fine = fine;
            this.matrix = matrix;
            coarseReader = coarse.reader();
            fineReader = fine.reader();
        }

        @Override
        void computeFrom(int y) {
            int height = stepsInBatch(y, 2, region.width / 2);
            int coarseCells = cells / 2;
            fineReader.need(y, 2 * height);
            coarseReader.need(y / 2, height);
            float[][] v = space.vectors(matrix.inputs + matrix.outputs, height * CELL * coarseCells);
            for (int input = 0; input < matrix.inputs; input++) {
                for (int part = 0; part < height * CELL; part++) {
                    int start = coarse.index(input, region.x / 2 + part % CELL);
                    System.arraycopy(coarse.row(y / 2 + part / CELL), start, v[input], part * coarseCells, coarseCells);
                }
            }
            matrix.multiply(v, 0, matrix.inputs, height * CELL * coarseCells);
            for (int row = 0; row < 2 * height; row++) {
                appendRow();
            }
            for (int output = 0; output < matrix.outputs; output++) {
                for (int part = 0; part < height * CELL; part++) {
                    int x = region.x + 2 * (part % CELL) + output % 2;
                    int row = y + 2 * (part / CELL) + output / 2 % 2;
                    addToFine(v[matrix.inputs + output], part * coarseCells, output / 4, x, row);
                }
            }
        }

        private void addToFine(float[] vector, int at, int channel, int x, int y) {
            float[] source = fine.row(y);
            float[] target = row(y);
            int from = fine.index(channel, x);
            int to = index(channel, x);
            for (int i = 0; i < cells / 2; i++) {
                target[to + 2 * i] = source[from + 2 * i] + vector[at + i];
            }
        }
    }
}
