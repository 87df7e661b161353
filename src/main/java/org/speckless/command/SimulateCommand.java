package org.speckless.command;

import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.ImageCommand;
import org.speckless.command.spi.Option;
import org.speckless.image.BadInputException;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.image.matrix.MatrixFilter;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.image.meta.Scale;
import org.speckless.noise.PhotonNoise;
import org.speckless.noise.simulation.Scatterers;
import org.speckless.noise.simulation.Scene;
import org.speckless.noise.simulation.SensorFaults;
import org.speckless.noise.simulation.SensorStripes;
import org.speckless.noise.simulation.Simulator;
import org.speckless.noise.simulation.Speckle;
import org.speckless.noise.simulation.StripePattern;
import org.speckless.noise.simulation.Wishart;

/** Noise on an image or on a drawn scene. The same seed gives the same pixels. */
@Plugin(
        type = Command.class,
        label = "Speckless Simulate",
        description = "Puts speckle, photon noise, impulses, additive noise or stripes on an image or on a test scene.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class SimulateCommand extends ImageCommand {
    @Parameter(required = false)
    private @Nullable Img<?> input;

    @Parameter(
            label = "Scene",
            choices = {"image", "flat", "shapes", "details"},
            persist = false,
            description = "The clean picture: the input image, or one that is drawn.")
    private String scene = "image";

    @Parameter(
            label = "Scene width",
            min = "1",
            max = "1000000",
            persist = false,
            description = "Width of a drawn scene, in pixels.")
    private int width = 256;

    @Parameter(
            label = "Scene height",
            min = "1",
            max = "1000000",
            persist = false,
            description = "Height of a drawn scene, in pixels.")
    private int height = 256;

    @Parameter(
            label = "Speckle law",
            choices = {"gamma", "rayleigh", "exponential", "gaussian", "none"},
            persist = false,
            description =
                    "Gamma is radar speckle on the given scale, and Wishart on a matrix. Rayleigh, exponential and gaussian have mean 1 on any scale. None gives the truth.")
    private String law = "gamma";

    @Parameter(
            label = "Scale",
            choices = {"auto", "intensity", "amplitude", "db", "counts"},
            persist = false,
            description =
                    "What the values measure; counts get photon noise in place of speckle. Auto takes the scale that the file states, recognises dB, and takes integers for amplitude and floats for intensity.")
    private String scale = "auto";

    @Parameter(
            label = "Looks",
            min = "0.01",
            max = "1000000",
            required = false,
            persist = false,
            description = "Number of looks averaged, for every law but gaussian. Auto is 1.")
    private String looks = Option.AUTO;

    @Parameter(
            label = "Sigma",
            min = "0",
            max = "10",
            required = false,
            persist = false,
            description = "Standard deviation of the gaussian law. Auto is 0.1.")
    private String sigma = Option.AUTO;

    @Parameter(
            label = "Correlation",
            min = "0",
            max = "0.9",
            persist = false,
            description = "Correlation of neighbouring pixels' speckle, in intensity.")
    private double correlation = 0;

    @Parameter(
            label = "Gain",
            min = "1e-6",
            max = "1e30",
            persist = false,
            description = "For counts, the value that one photon adds.")
    private double gain = 1;

    @Parameter(
            label = "Dark level",
            min = "-1e30",
            max = "1e30",
            persist = false,
            description = "For counts, the value without light: the camera's offset.")
    private double dark = 0;

    @Parameter(
            label = "Frames",
            min = "1",
            max = "100000",
            persist = false,
            description = "Number of frames, each with fresh noise.")
    private int frames = 1;

    @Parameter(
            label = "Impulses",
            min = "0",
            max = "1",
            persist = false,
            description = "Share of pixels replaced, half by 0 and half by the peak.")
    private double impulses = 0;

    @Parameter(
            label = "Impulse peak",
            min = "-1e30",
            max = "1e30",
            persist = false,
            description = "Value of a bright impulse.")
    private double peak = 255;

    @Parameter(
            label = "Additive noise",
            min = "0",
            max = "1e30",
            persist = false,
            description = "Standard deviation of added Gaussian noise.")
    private double additive = 0;

    @Parameter(
            label = "Stripes",
            min = "0",
            max = "1e30",
            persist = false,
            description =
                    "Standard deviation of the offsets added to columns; of curtains' and shadows' depth, in percent.")
    private double stripes = 0;

    @Parameter(
            label = "Stripe pattern",
            choices = {"columns", "scanlines", "curtains", "shadows"},
            persist = false,
            description =
                    "An offset for each column; scan lines that also tilt; an ion beam's curtains; or a light sheet's shadows, which fan out.")
    private String pattern = "columns";

    @Parameter(
            label = "Striped share",
            min = "0",
            max = "1",
            persist = false,
            description = "Share of the columns that get an offset, or of the particles that cast a curtain or shadow.")
    private double striped = 1;

    @Parameter(
            label = "Rows in a scan",
            min = "0",
            max = "1000000",
            persist = false,
            description = "Rows after which the offsets are drawn anew; 0 is never.")
    private int rows = 0;

    @Parameter(
            label = "Seed",
            min = "0",
            max = "2147483647",
            persist = false,
            description = "Seed of the random numbers.")
    private int seed = 1;

    @Override
    protected Filter filter() {
        Double givenLooks = Auto.number(looks);
        Double givenSigma = Auto.number(sigma);
        Speckle.Law chosen = Words.toChoice(Speckle.Law.class, law);
        if (chosen == Speckle.Law.GAUSSIAN ? givenLooks != null : givenSigma != null) {
            throw new BadInputException(
                    "law gaussian takes sigma and the other laws take looks; give the one that suits law " + law + ".");
        }
        boolean shapesSpeckle =
                givenLooks != null || correlation > 0 || (chosen != Speckle.Law.GAMMA && chosen != Speckle.Law.NONE);
        if (scale.equals("counts") ? shapesSpeckle : gain != 1 || dark != 0) {
            throw new BadInputException(
                    "scale=counts takes gain and dark, and the other scales take law, looks and correlation; give only those that suit scale="
                            + scale + ".");
        }
        Speckle speckle = new Speckle(
                chosen, givenLooks == null ? 1 : givenLooks, givenSigma == null ? 0.1 : givenSigma, correlation);
        SensorStripes drawn = new SensorStripes(Words.toChoice(StripePattern.class, pattern), stripes, striped, rows);
        SensorFaults faults = new SensorFaults(additive, drawn, impulses, peak);
        return new Simulator(
                Words.toChoice(Scale.class, scale), speckle, new PhotonNoise(gain, dark), faults, frames, seed);
    }

    @Override
    protected MatrixFilter matrixFilter() {
        if (!law.matches("gamma|none") || frames > 1 || impulses + additive + stripes > 0) {
            throw new BadInputException(
                    "A polarimetric matrix takes only Wishart speckle, in one frame; set law to gamma or none, and give only looks, correlation and seed.");
        }
        Double givenLooks = Auto.number(looks);
        return law.equals("none")
                ? MatrixFilter.COPY
                : new Wishart(givenLooks == null ? 1 : givenLooks, correlation, seed);
    }

    @Override
    protected @Nullable Hyperstack scene() {
        if (scene.equals("image")) {
            return null;
        }
        Plane drawn = Words.toChoice(Scene.class, scene).draw(width, height);
        MatrixKind kind = matrixKind();
        return kind == null ? Hyperstack.of(drawn) : Scatterers.of(drawn, Scene.USUAL_LEVEL, kind);
    }

    @Override
    protected @Nullable Img<?> input() {
        return input;
    }

    /** Each plane's noise is drawn by its place in the stack. */
    @Override
    protected boolean joinsPictures() {
        return true;
    }
}
