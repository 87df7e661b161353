package org.speckless.filter.network.engine;

import java.util.function.IntBinaryOperator;

/** Weights that mix channels, where each channel is a vector of pixels. Nearly all the network's time is spent here. */
final class Matrix {
    /** HotSpot vectorises a loop over four inputs, but not over more. */
    private static final int TERMS = 4;
    /** This many sums stay in the nearest cache while the inputs go by. */
    private static final int SUMS = 8;

    final int outputs;
    final int inputs;
    /** In the order of use. */
    private final float[] weights;

    /** Picks the weights from an array, by output and input. Outputs come in eights, and inputs in fours. */
    Matrix(int outputs, int inputs, float[] source, IntBinaryOperator index) {
        this.outputs = outputs;
        this.inputs = inputs;
        weights = new float[outputs * inputs];
        for (int w = 0; w < weights.length; w++) {
            int output = w / (SUMS * inputs) * SUMS + w / TERMS % SUMS;
            int input = w / (SUMS * TERMS) % (inputs / TERMS) * TERMS + w % TERMS;
            weights[w] = source[index.applyAsInt(output, input)];
        }
    }

    /** Reads the vectors from index `in` on and writes those from `out` on, which must be others. */
    void multiply(float[][] vectors, int in, int out, int n) {
        int w = 0;
        for (int block = out; block < out + outputs; block += SUMS) {
            for (int sum = block; sum < block + SUMS; sum++, w += TERMS) {
                set(vectors[sum], vectors, in, w, n);
            }
            for (int term = in + TERMS; term < in + inputs; term += TERMS) {
                for (int sum = block; sum < block + SUMS; sum++, w += TERMS) {
                    add(vectors[sum], vectors, term, w, n);
                }
            }
        }
    }

    private void set(float[] sum, float[][] vectors, int first, int w, int n) {
        float[] a = vectors[first];
        float[] b = vectors[first + 1];
        float[] c = vectors[first + 2];
        float[] d = vectors[first + 3];
        float p = weights[w];
        float q = weights[w + 1];
        float r = weights[w + 2];
        float s = weights[w + 3];
        for (int i = 0; i < n; i++) {
            sum[i] = p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
        }
    }

    private void add(float[] sum, float[][] vectors, int first, int w, int n) {
        float[] a = vectors[first];
        float[] b = vectors[first + 1];
        float[] c = vectors[first + 2];
        float[] d = vectors[first + 3];
        float p = weights[w];
        float q = weights[w + 1];
        float r = weights[w + 2];
        float s = weights[w + 3];
        for (int i = 0; i < n; i++) {
            sum[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
        }
    }
}
