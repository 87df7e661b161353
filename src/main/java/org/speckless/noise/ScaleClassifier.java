package org.speckless.noise;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.speckless.image.Resources;
import org.speckless.image.job.Job;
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

    private static final FloatBuffer WEIGHTS = Resources.weights(ScaleClassifier.class, "scale-1");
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
    static double[] scores(Survey survey, Job job) {
        List<double[]> blocks = BlockFigures.of(survey, job);
        if (blocks.size() < FEWEST_BLOCKS) {
            return new double[0];
        }
        double[] description = new double[WIDTH + 1];
        for (double[] block : blocks) {
            Rows.addScaled(SECOND.rectified(FIRST.rectified(block)), 1.0 / blocks.size(), description, WIDTH);
        }
        description[WIDTH] = Math.log(Math.min(blocks.size(), 100)) - 4;
        return LAST.apply(POOLED.rectified(description));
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

        double[] apply(double[] inputs) {
            double[] outputs = new double[bias.length];
            for (int output = 0; output < outputs.length; output++) {
                double sum = bias[output];
                for (int input = 0; input < inputs.length; input++) {
                    sum += weights[output * inputs.length + input] * inputs[input];
                }
                outputs[output] = sum;
            }
            return outputs;
        }

        double[] rectified(double[] inputs) {
            double[] outputs = apply(inputs);
            for (int output = 0; output < outputs.length; output++) {
                outputs[output] = Math.max(0, outputs[output]);
            }
            return outputs;
        }
    }
}
