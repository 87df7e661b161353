package org.speckless.noise.scale;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.speckless.image.Resources;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.image.rows.Rows;
import org.speckless.image.survey.Survey;

/** Tells the kind of a picture's noise from its statistics. training/scale.py fits it to simulated scenes. */
public final class ScaleClassifier {
    /** What the scores are for, in their order. Log is noise that adds, in dB or on a display; a last score is for none. */
    static final List<Scale> KINDS =
            Collections.unmodifiableList(Arrays.asList(Scale.INTENSITY, Scale.AMPLITUDE, Scale.LOG));

    static final int CLEAN = KINDS.size();

    private static final int FEWEST_BLOCKS = 4;
    private static final int WIDTH = 32;
    private static final double SURELY_CLEAN = 0.8;

    private static final FloatBuffer WEIGHTS = Resources.weights("noise/scale-1");
    private static final Layer FIRST = new Layer(BlockFigures.COUNT, WIDTH);
    private static final Layer SECOND = new Layer(WIDTH, WIDTH);
    private static final Layer POOLED = new Layer(WIDTH + 1, WIDTH);
    private static final Layer LAST = new Layer(WIDTH, CLEAN + 1);

    private ScaleClassifier() {}

    /** False for a picture that is too small to tell, or in all likelihood has neither speckle nor noise as strong. */
    public static boolean isNoisy(Survey survey, Job job) {
        double[] scores = scores(survey, job);
        return scores.length > 0 && probabilities(scores)[CLEAN] < SURELY_CLEAN;
    }

    /** For each kind the logarithm of its likelihood, but for a constant; empty if there is too little to judge by. */
    public static double[] scores(Survey survey, Job job) {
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
        double[][] features = SECOND.rectified(FIRST.rectified(figures));
        double[][] description = new double[WIDTH + 1][1];
        for (int feature = 0; feature < WIDTH; feature++) {
            description[feature][0] = Rows.sum(features[feature]) / blocks.size();
        }
        description[WIDTH][0] = Math.log(Math.min(blocks.size(), 100)) - 4;
        return Arrays.stream(LAST.apply(POOLED.rectified(description)))
                .mapToDouble(score -> score[0])
                .toArray();
    }

    static double[] probabilities(double[] scores) {
        return Arrays.stream(scores)
                .map(own -> 1
                        / Arrays.stream(scores)
                                .map(other -> Math.exp(other - own))
                                .sum())
                .toArray();
    }

    private static final class Layer {
        private final float[] weights;
        private final float[] bias;

        Layer(int inputs, int outputs) {
            weights = new float[inputs * outputs];
            bias = new float[outputs];
            WEIGHTS.get(weights).get(bias);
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
