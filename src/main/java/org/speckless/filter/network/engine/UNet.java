package org.speckless.filter.network.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.speckless.filter.network.engine.FeatureMap.Source;

/** The network of training/network.py, layer for layer. It takes and gives 2 × 2 blocks of pixels as channels. */
final class UNet {
    private static final int HALF = 32;
    private static final int QUARTER = 64;
    private static final int EIGHTH = 96;

    /** Joins some layers to their input, given what the network is told. */
    private interface Layers extends BiFunction<Source, double[], Source> {}

    private final Layers all;

    /**
     * Three of the five stages have that many blocks, and the others one. Of the pictures that the weights have room for,
     * those that are not shown are all zero, and cost nothing.
     */
    UNet(Weights weights, int depth, int pictures, int shown) {
        Convolution head = weights.convolution(
                4 * Inputs.PLANES * pictures, 4 * Inputs.PLANES * shown, HALF, weights::quarter, output -> output);
        Weights.Bias headBias = weights.bias(HALF, output -> output);
        Layers halfIn = blocks(weights, HALF, 1);
        Matrix toQuarter = weights.down(HALF, QUARTER);
        Layers quarterIn = blocks(weights, QUARTER, depth);
        Matrix toEighth = weights.down(QUARTER, EIGHTH);
        Layers eighth = blocks(weights, EIGHTH, 1);
        Matrix fromEighth = weights.up(EIGHTH, QUARTER);
        Layers quarterOut = blocks(weights, QUARTER, depth);
        Matrix fromQuarter = weights.up(QUARTER, HALF);
        Layers halfOut = blocks(weights, HALF, depth);
        Convolution tail = weights.convolution(HALF, HALF, 4 * 2, input -> input, weights::quarter);
        Weights.Bias tailBias = weights.bias(4 * 2, weights::quarter);

        Layers quarter = level(quarterIn, toEighth, eighth, fromEighth, quarterOut);
        Layers half = level(halfIn, toQuarter, quarter, fromQuarter, halfOut);
        all = (input, noiseFigures) -> tail.of(
                half.apply(head.of(input, 0, Convolution.biased(headBias.given(noiseFigures))), noiseFigures),
                -1,
                Convolution.biased(tailBias.given(noiseFigures)));
    }

    /** Channels 0 to 3 are the estimate, and 4 to 7 the gate. */
    Source apply(Source input, double[] noiseFigures) {
        return all.apply(input, noiseFigures);
    }

    private static Layers level(Layers before, Matrix down, Layers inner, Matrix up, Layers after) {
        return (input, noiseFigures) -> after.apply(
                Resampling.detour(before.apply(input, noiseFigures), down, x -> inner.apply(x, noiseFigures), up),
                noiseFigures);
    }

    private static Layers blocks(Weights weights, int width, int count) {
        List<Layers> blocks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Convolution first = weights.convolution(width, width);
            Weights.Bias bias = weights.bias(width, output -> output);
            Convolution second = weights.convolution(width, width);
            blocks.add((input, noiseFigures) -> Convolution.residual(input, first, bias.given(noiseFigures), second));
        }
        return (input, noiseFigures) -> {
            Source x = input;
            for (Layers block : blocks) {
                x = block.apply(x, noiseFigures);
            }
            return x;
        };
    }
}
