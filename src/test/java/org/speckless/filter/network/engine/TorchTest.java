package org.speckless.filter.network.engine;

import static org.speckless.testing.Picture.expected;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.filter.network.counts.CountsInputs;
import org.speckless.filter.network.display.DisplayInputs;
import org.speckless.filter.network.radar.RadarInputs;
import org.speckless.image.Hyperstack;
import org.speckless.image.Words;
import org.speckless.image.job.Job;
import org.speckless.image.meta.Scale;
import org.speckless.noise.Noise;
import org.speckless.testing.Picture;

/** Java against the results that training/examples.py stored. */
class TorchTest {
    private static final Noise NOISE =
            new Noise(Scale.AMPLITUDE, 0.4 * 0.4, new double[] {1, 0.3, 0, 0}, new double[] {1, 0.1, 0, 0}, 0);

    private static Picture view(Model model, Inputs inputs, boolean turned) {
        Job job = new Job(2, note -> {});
        return Picture.render(Hyperstack.of(model.view(inputs, turned, 1, job)), job)
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "RADAR, blind",
        "RADAR, exact",
        "RADAR_FAST, blind",
        "RADAR_FAST, exact",
        "RADAR_LONE, blind",
        "RADAR_LONE, exact"
    })
    void radarEqualsPyTorch(Model model, String noise) {
        view(model, new RadarInputs(expected("input-radar").plane(), null, NOISE, noise.equals("exact")), false)
                .assertCloseTo(expected("torch-" + Words.of(model) + "-" + noise), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"blind", "exact"})
    void displayEqualsPyTorch(String noise) {
        double sigma = noise.equals("exact") ? 0.05 : Double.NaN;
        view(Model.DISPLAY, new DisplayInputs(expected("input-display").plane(), sigma), false)
                .assertCloseTo(expected("torch-display-" + noise), 0, 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"blind", "exact"})
    void countsEqualPyTorch(String noise) {
        view(Model.COUNTS, new CountsInputs(expected("input-counts").plane(), noise.equals("exact")), false)
                .assertCloseTo(expected("torch-counts-" + noise), 1e-4, 1e-4);
    }

    @Test
    void radarWithItsOtherPolarisationEqualsPyTorch() {
        Picture picture = expected("input-radar");
        view(Model.RADAR, new RadarInputs(picture.plane(), turned(picture).plane(), NOISE, false), false)
                .assertCloseTo(expected("torch-radar-joint"), 1e-4);
    }

    /** Turning a picture with sides of 8n + 5 moves the grid by three pixels, as the second view does. */
    @ParameterizedTest
    @ValueSource(ints = {5, 53})
    void theSecondViewIsTheFirstOfTheTurnedPicture(int height) {
        Picture picture = expected("input-radar").crop(0, 0, 69, height);
        Picture first = view(Model.RADAR, new RadarInputs(turned(picture).plane(), null, NOISE, false), false);
        view(Model.RADAR, new RadarInputs(picture.plane(), null, NOISE, false), true)
                .assertCloseTo(turned(first), 1e-4);
    }

    private static Picture turned(Picture picture) {
        return Picture.of(
                picture.width(),
                picture.height(),
                (x, y) -> picture.at(picture.width() - 1 - x, picture.height() - 1 - y));
    }
}
