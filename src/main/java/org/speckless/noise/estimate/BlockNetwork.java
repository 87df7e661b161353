package org.speckless.noise.estimate;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.speckless.image.Resources;
import org.speckless.image.job.Job;
import org.speckless.image.rows.Rows;
import org.speckless.image.survey.Survey;

/** A tiny network that describes each block of a picture and judges the mean description, as in training/blocks.py. */
public final class BlockNetwork {
    private static final int FEWEST_BLOCKS = 4;
    private static final int WIDTH = 64;

    private final Layer first;
    private final Layer second;
    private final Layer pooled;
    private final Layer last;

    public BlockNetwork(String weights, int answers) {
        FloatBuffer values = Resources.weights("noise/" + weights);
        first = new Layer(values, BlockFigures.COUNT, WIDTH);
        second = new Layer(values, WIDTH, WIDTH);
        pooled = new Layer(values, WIDTH + 1, WIDTH);
        last = new Layer(values, WIDTH, answers);
    }

    /** Empty if there is too little to judge by. */
    public double[] answers(Survey survey, Job job) {
        List<double[]> blocks = BlockFigures.of(survey, job);
        if (blocks.size() < FEWEST_BLOCKS) {
            return new double[0];
        }
        double[][] figures = new double[BlockFigures.COUNT][blocks.size()];
        for (int block = 0; block < blocks.size(); block++) {
            for (int figure = 0; figure < figures.length; figure++) {
                figures[figure][block] = blocks.get(block)[figure];
            }
        }
        double[][] features = second.rectified(first.rectified(figures));
        double[][] description = new double[WIDTH + 1][1];
        for (int feature = 0; feature < WIDTH; feature++) {
            description[feature][0] = Rows.sum(features[feature]) / blocks.size();
        }
        description[WIDTH][0] = Math.log(Math.min(blocks.size(), 100)) - 4;
        return Arrays.stream(last.apply(pooled.rectified(description)))
                .mapToDouble(answer -> answer[0])
                .toArray();
    }

    private static final class Layer {
        private final float[] weights;
        private final float[] bias;

        Layer(FloatBuffer values, int inputs, int outputs) {
            weights = new float[inputs * outputs];
            bias = new float[outputs];
            values.get(weights).get(bias);
        }

        /** Each input and output is a row with an entry for each case. */
        double[][] apply(double[][] inputs) {
            int cases = inputs[0].length;
            double[][] outputs = new double[bias.length][cases];
            for (int output = 0; output < outputs.length; output++) {
                Arrays.fill(outputs[output], bias[output]);
                for (int input = 0; input < inputs.length; input++) {
                    Rows.addScaled(inputs[input], weights[output * inputs.length + input], outputs[output], cases);
                }
            }
            return outputs;
        }

        double[][] rectified(double[][] inputs) {
            double[][] outputs = apply(inputs);
            for (double[] row : outputs) {
                for (int i = 0; i < row.length; i++) {
                    row[i] = (row[i] + Math.abs(row[i])) / 2;
                }
            }
            return outputs;
        }
    }
}
