package org.speckless.filter.network.engine;

import static org.speckless.filter.network.engine.FeatureMap.CELL;
import static org.speckless.filter.network.engine.Winograd.POINTS;

import java.util.Arrays;
import org.speckless.filter.network.engine.FeatureMap.Source;
import org.speckless.image.Region;
import org.speckless.image.rows.FloatRows;

/**
 * A 3 × 3 convolution by Winograd's method, with a quarter of the multiplications. It works on cells of 4 × 4 pixels,
 * whose rounding depends on where they lie, so their grid is fixed to the image and no tiling changes a pixel.
 */
public final class Convolution {
    private static final int SQUARE = POINTS * POINTS;

    /** In the workspace: six pixels, then a cell halfway through its transform, then the channels point by point. */
    private static final int PIXELS = 0;

    private static final int HALFWAY = POINTS;
    private static final int CHANNELS = HALFWAY + SQUARE;

    private final Matrix[] atPoints = new Matrix[SQUARE];
    private final int inputs;
    private final int outputs;

    /** The taps are by output, input, row and column. */
    public Convolution(int inputs, int outputs, float[] taps) {
        this.inputs = inputs;
        this.outputs = outputs;
        float[] points = Winograd.ofKernels(taps);
        Arrays.setAll(
                atPoints,
                point -> new Matrix(
                        outputs, inputs, points, (output, input) -> (output * inputs + input) * SQUARE + point));
    }

    /** What becomes of the convolved pixels. */
    interface Finish {
        /** Called before a batch of rows. */
        default void need(int y, int count) {}

        /** Changes the first n values, which are pixels x + 4i of rows y + 4j, for each j all the cells i. */
        void apply(float[] values, int n, int channel, int x, int y, int cells, float[] spare);
    }

    static Finish biased(float[] bias) {
        return (values, n, channel, x, y, cells, spare) -> FloatRows.add(values, bias[channel], n);
    }

    public static Finish rectified(float[] bias) {
        return (values, n, channel, x, y, cells, spare) -> {
            float offset = bias[channel];
            for (int i = 0; i < n; i++) {
                float value = values[i] + offset;
                values[i] = 0.5f * (value + Math.abs(value));
            }
        };
    }

    private static Finish plus(FeatureMap added) {
        FeatureMap.Reader reader = added.reader();
        return new Finish() {
            @Override
            public void need(int y, int count) {
                reader.need(y, count);
            }

            @Override
            public void apply(float[] values, int n, int channel, int x, int y, int cells, float[] spare) {
                gather(added, channel, x, y, cells, spare, n);
                FloatRows.add(values, spare, n);
            }
        };
    }

    /** Successive layers should alternate between offsets 0 and -1, so that each widens the halo by one cell only. */
    public Source of(Source input, int gridOffset, Finish finish) {
        return (wanted, space) -> {
            Region region = FeatureMap.onGrid(wanted, CELL, gridOffset);
            return new Output(region, input.over(region.grown(1), space), finish);
        };
    }

    /** x + second(max(0, first(x) + bias)). */
    static Source residual(Source input, Convolution first, float[] bias, Convolution second) {
        return (wanted, space) -> {
            Region region = FeatureMap.onGrid(wanted, CELL, 0);
            Region hidden = FeatureMap.onGrid(region.grown(1), CELL, -1);
            FeatureMap x = input.over(hidden.grown(1), space);
            return second.new Output(region, first.new Output(hidden, x, rectified(bias)), plus(x));
        };
    }

    private static void gather(FeatureMap map, int channel, int x, int y, int cells, float[] vector, int n) {
        int start = map.index(channel, x);
        for (int at = 0, row = y; at < n; at += cells, row += CELL) {
            System.arraycopy(map.row(row), start, vector, at, cells);
        }
    }

    private final class Output extends FeatureMap {
        private final FeatureMap input;
        private final Reader reader;
        private final Finish finish;
        /** A point's place in the workspace holds its inputs first, and then its outputs. */
        private final int stride = Math.max(inputs, outputs);

        Output(Region region, FeatureMap input, Finish finish) {
            super(region, outputs, input.space);
            this.input = input;
            this.finish = finish;
            reader = input.reader();
        }

        @Override
        void computeFrom(int y) {
            int height = CELL * stepsInBatch(y, CELL, cells);
            int n = height / CELL * cells;
            reader.need(y - 1, height + 2);
            finish.need(y, height);
            int spare = CHANNELS + SQUARE * stride;
            float[][] v = space.vectors(spare + outputs, n);
            for (int channel = 0; channel < inputs; channel++) {
                toPoints(v, channel, y, n);
            }
            reader.passTo(y + height - 1);
            for (int point = 0; point < SQUARE; point++) {
                atPoints[point].multiply(v, CHANNELS + point * stride, spare, n);
                swap(v, CHANNELS + point * stride, spare);
            }
            for (int row = 0; row < height; row++) {
                appendRow();
            }
            for (int channel = 0; channel < outputs; channel++) {
                toPixels(v, channel, y, n);
            }
            finish.need(y + height, 0);
        }

        /** The inputs just read are still in cache, so they take the next point's outputs. */
        private void swap(float[][] v, int first, int second) {
            for (int i = 0; i < outputs; i++) {
                float[] held = v[first + i];
                v[first + i] = v[second + i];
                v[second + i] = held;
            }
        }

        private void toPoints(float[][] v, int channel, int y, int n) {
            for (int row = 0; row < POINTS; row++) {
                for (int column = 0; column < POINTS; column++) {
                    gather(input, channel, region.x - 1 + column, y - 1 + row, cells, v[PIXELS + column], n);
                }
                Winograd.forward(v, PIXELS, HALFWAY + row, POINTS, n);
            }
            for (int column = 0; column < POINTS; column++) {
                Winograd.forward(
                        v, HALFWAY + column * POINTS, CHANNELS + column * stride + channel, POINTS * stride, n);
            }
        }

        private void toPixels(float[][] v, int channel, int y, int n) {
            for (int column = 0; column < POINTS; column++) {
                Winograd.inverse(v, CHANNELS + column * stride + channel, POINTS * stride, HALFWAY + column * CELL, n);
            }
            for (int row = 0; row < CELL; row++) {
                Winograd.inverse(v, HALFWAY + row, CELL, PIXELS, n);
                for (int column = 0; column < CELL; column++) {
                    finish.apply(v[PIXELS + column], n, channel, region.x + column, y + row, cells, v[PIXELS + CELL]);
                    scatter(v[PIXELS + column], index(channel, region.x + column), y + row, n);
                }
            }
        }

        private void scatter(float[] vector, int start, int y, int n) {
            for (int at = 0, row = y; at < n; at += cells, row += CELL) {
                System.arraycopy(vector, at, row(row), start, cells);
            }
        }
    }
}
