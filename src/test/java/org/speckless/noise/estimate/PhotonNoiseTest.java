package org.speckless.noise.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.job.Job;
import org.speckless.noise.PhotonNoise;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Specimens;

class PhotonNoiseTest {
    private static final Job JOB = new Job(2, note -> {});
    private static final Picture CELLS = Specimens.cells(256, 2);

    /** The plain twin of the closed form: the transform's mean over Poisson's law. */
    @Property(tries = 50, seed = "1")
    void theInverseIsUnbiased(@ForAll @DoubleRange(min = 0.05, max = 300) double photons) {
        PhotonNoise noise = new PhotonNoise(3, 100);
        PoissonDistribution law = new PoissonDistribution(photons);
        double stabilised = IntStream.range(0, 600)
                .mapToDouble(k -> law.probability(k) * noise.stabilised(100 + 3 * k))
                .sum();
        assertThat((noise.meanOf(stabilised, 1) - 100) / 3).isCloseTo(photons, within(0.02));
        assertThat(noise.meanOf(noise.stabilised(photons), 0)).isCloseTo(photons, within(1e-9));
        assertThat(noise.meanOf(noise.stabilised(100 + photons), 0)).isCloseTo(100 + photons, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1, 0", "10, 7, 100", "200, 0.4, -30"})
    void theFitFindsGainAndOffset(double photons, double gain, double offset) {
        Picture frame =
                Specimens.exposed(CELLS.map(light -> photons * light), 1).map(count -> offset + gain * count);
        PhotonNoise found = PhotonFit.of(frame.withHoles(0.02, 1, Double.NaN).plane(), JOB);
        assertThat(found.gain).isCloseTo(gain, withinPercentage(10));
        assertThat(found.offset).isCloseTo(offset, within(0.03 * photons * gain));
    }

    /** The finest detail alone has a third of it in green, and a thirtieth in red. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sharedNoiseCountsInFull(boolean green) {
        Picture truth = CELLS.map(light -> 30 * light);
        Picture frame = Specimens.demosaiced(Specimens.exposed(truth, 1), green);
        PhotonNoise found = PhotonFit.of(frame.plane(), JOB);
        assertThat(found.gain * (truth.mean() - found.offset))
                .isCloseTo(Math.pow(frame.rmsError(Specimens.demosaiced(truth, green)), 2), withinPercentage(50));
    }

    @Test
    void aPictureWithoutNoiseHasNoEstimate() {
        assertThat(PhotonFit.of(Picture.of(64, 64, (x, y) -> x + y).plane(), JOB))
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 5, 40, 1e5})
    void simulateDrawsPoissonsLaw(double photons) {
        Picture drawn = Picture.of(300, 300, (x, y) -> 50 + 2 * photons)
                .through("simulate", "scale=counts gain=2 dark=50")
                .map(value -> (value - 50) / 2);
        assertThat(drawn.values()).allMatch(count -> count >= 0 && count == Math.rint(count));
        assertThat(drawn.mean()).isCloseTo(photons, within(4 * Math.sqrt(photons) / 300));
        assertThat(drawn.variance()).isCloseTo(photons, withinPercentage(3));
        assertThat(drawn.map(count -> count <= photons ? 1 : 0).mean())
                .isCloseTo(new PoissonDistribution(photons).cumulativeProbability((int) photons), within(0.007));
    }

    @Test
    void estimateReportsWhatSimulateDrew(@TempDir Path folder) {
        Path frame = CELLS.map(light -> 200 + 150 * light)
                .through("simulate", "scale=counts gain=5 dark=200")
                .save(folder.resolve("frame.tif"));
        String json = CommandLine.run("estimate", "--json", frame).succeeded().out();
        assertThat(json).contains("\"counts\"");
        assertThat(figure(json, "gain")).isCloseTo(5, withinPercentage(10));
        assertThat(figure(json, "offset")).isCloseTo(200, within(3.0));
    }

    private static double figure(String json, String name) {
        return Double.parseDouble(json.replaceAll("(?s).*?\"" + name + "\": ([-\\d.]+).*", "$1"));
    }
}
