package org.speckless.filter.network.engine;

import java.nio.FloatBuffer;
import java.util.function.IntUnaryOperator;
import org.speckless.image.Resources;

/**
 * Reads a network's layers from a resource: big-endian floats in PyTorch's order. Read turned, they give what the
 * network would make of the picture turned by 180 degrees, turned back.
 */
final class Weights {
    private final FloatBuffer values;
    private final boolean turned;

    Weights(String name, boolean turned) {
        this.turned = turned;
        values = Resources.weights("filter/network/" + name);
    }

    /** Where channels are the quarters of 2 × 2 blocks, turning the picture reverses them. */
    int quarter(int channel) {
        return turned ? channel ^ 3 : channel;
    }

    Convolution convolution(int inputs, int outputs) {
        return convolution(inputs, inputs, outputs, input -> input, output -> output);
    }

    /** Of the first of the stored inputs. */
    Convolution convolution(
            int storedInputs, int inputs, int outputs, IntUnaryOperator inputOrder, IntUnaryOperator outputOrder) {
        float[] stored = next(9 * storedInputs * outputs);
        float[] taps = new float[9 * inputs * outputs];
        for (int kernel = 0; kernel < inputs * outputs; kernel++) {
            int source =
                    outputOrder.applyAsInt(kernel / inputs) * storedInputs + inputOrder.applyAsInt(kernel % inputs);
            for (int tap = 0; tap < 9; tap++) {
                taps[9 * kernel + tap] = stored[9 * source + (turned ? 8 - tap : tap)];
            }
        }
        return new Convolution(inputs, outputs, taps);
    }

    /** A bias for each output, which is linear in what the network is told. */
    @FunctionalInterface
    interface Bias {
        float[] given(double[] noiseFigures);
    }

    Bias bias(int outputs, IntUnaryOperator outputOrder) {
        float[] slopes = next(outputs * Inputs.NOISE_FIGURES);
        float[] offsets = next(outputs);
        return noiseFigures -> {
            float[] bias = new float[outputs];
            for (int output = 0; output < outputs; output++) {
                int source = outputOrder.applyAsInt(output);
                double sum = offsets[source];
                for (int i = 0; i < Inputs.NOISE_FIGURES; i++) {
                    sum += slopes[source * Inputs.NOISE_FIGURES + i] * noiseFigures[i];
                }
                bias[output] = (float) sum;
            }
            return bias;
        };
    }

    Matrix down(int fine, int coarse) {
        return new Matrix(
                coarse, 4 * fine, next(4 * fine * coarse), (output, input) -> output * 4 * fine + quarter(input));
    }

    Matrix up(int coarse, int fine) {
        return new Matrix(
                4 * fine, coarse, next(4 * fine * coarse), (output, input) -> quarter(output) * coarse + input);
    }

    private float[] next(int count) {
        float[] read = new float[count];
        values.get(read);
        return read;
    }
}
