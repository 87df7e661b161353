package org.speckless.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.NoiseCommand;
import org.speckless.command.spi.Option;
import org.speckless.filter.series.kalman.Kalman;
import org.speckless.filter.series.kalman.KalmanSettings;
import org.speckless.filter.series.time.Series;
import org.speckless.image.Join;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;
import org.speckless.noise.scale.Scales;

/** Liashuk, Vishnevyy and Zhuk: the homomorphic two-stage filter. */
@Plugin(
        type = Command.class,
        label = "Speckless Kalman",
        description = "Filters each frame with the help of earlier ones; made for correlated speckle and live use.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class KalmanCommand extends NoiseCommand {
    @Parameter(
            label = "Variant",
            choices = {"adaptive", "paper"},
            persist = false,
            description =
                    "Adaptive trusts the past less the more a frame differs, and keeps edges and texture; paper is as published.")
    private String variant = "adaptive";

    @Parameter(
            label = "Mode",
            choices = {"noncausal", "semicausal", "causal"},
            persist = false,
            description = "Which rays reach a pixel: all four; left, top and right; or left and top.")
    private String mode = "noncausal";

    @Parameter(
            label = "Keep each frame's mean",
            choices = {"auto", "true", "false"},
            required = false,
            persist = false,
            description = "Rescale each frame to its input's mean. Auto is on, except for variant paper.")
    private String level = Option.AUTO;

    @Parameter(
            label = "Noise correlation, x",
            min = "0",
            max = "0.99",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Correlation of the log noise between neighbours in a row.")
    private String noisex = Option.AUTO;

    @Parameter(
            label = "Noise correlation, y",
            min = "0",
            max = "0.99",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Correlation of the log noise between neighbours in a column.")
    private String noisey = Option.AUTO;

    @Parameter(
            label = "Noise correlation, t",
            min = "0",
            max = "0.99",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Correlation of the log noise between neighbours in time; for variant paper.")
    private String noiset = Option.AUTO;

    @Parameter(
            label = "Scene correlation, x",
            min = "0",
            max = "1",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Correlation of the log scene between neighbours in a row.")
    private String scenex = Option.AUTO;

    @Parameter(
            label = "Scene correlation, y",
            min = "0",
            max = "1",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Correlation of the log scene between neighbours in a column.")
    private String sceney = Option.AUTO;

    @Parameter(
            label = "Scene correlation, t",
            min = "0",
            max = "1",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Correlation of the log scene between neighbours in time; for variant paper.")
    private String scenet = Option.AUTO;

    @Parameter(
            label = "Scene mean (log)",
            min = "-100",
            max = "100",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Mean of the scene's natural logarithm.")
    private String mean = Option.AUTO;

    @Parameter(
            label = "Scene variance (log)",
            min = "1e-6",
            max = "1000",
            required = false,
            persist = false,
            style = Option.RARE,
            description = "Variance of the scene's natural logarithm.")
    private String variance = Option.AUTO;

    @Parameter(
            label = "Time axis",
            min = "2",
            max = "31",
            stepSize = "1",
            required = false,
            persist = false,
            style = Option.SCRIPT_ONLY,
            description = TIME_AXIS_HELP)
    private String axis = Option.AUTO;

    @Override
    protected Join join() {
        return Join.TIME;
    }

    @Override
    protected @Nullable Integer axis() {
        return Auto.whole(axis);
    }

    @Override
    protected Filter filter() {
        KalmanSettings settings = new KalmanSettings(
                Words.toChoice(KalmanSettings.Variant.class, variant),
                Words.toChoice(KalmanSettings.Mode.class, mode),
                Auto.flag(level),
                new KalmanSettings.Correlations(Auto.number(noisex), Auto.number(noisey), Auto.number(noiset)),
                new KalmanSettings.Correlations(Auto.number(scenex), Auto.number(sceney), Auto.number(scenet)),
                Auto.number(mean),
                Auto.number(variance));
        Scales.Use use = variant.equals("paper") ? Scales.Use.WINDOW : Scales.Use.DISPLAY_IF_BYTES;
        return Series.causal(noise(), use, job -> new Kalman(settings, job));
    }
}
