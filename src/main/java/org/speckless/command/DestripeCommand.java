package org.speckless.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.command.spi.Auto;
import org.speckless.command.spi.FilterCommand;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.Task;
import org.speckless.filter.stripe.Destripe;
import org.speckless.filter.stripe.direction.Direction;
import org.speckless.filter.stripe.offsets.StripeMethod;
import org.speckless.image.Words;
import org.speckless.image.job.Filter;

/** Gektin and Zaitsev 2013, with our own methods beside theirs. */
@Plugin(
        type = Command.class,
        label = "Speckless Destripe",
        description =
                "Removes the stripes of thermal cameras, scanners, sinograms, light sheets, ion beams and scanning probes.",
        headless = true,
        visible = false,
        attrs = @Attr(name = "no-record"))
public final class DestripeCommand extends FilterCommand {
    @Parameter(
            label = "Direction",
            choices = {"auto", "vertical", "horizontal"},
            style = Option.AUTO_IN_DIALOGS,
            persist = false,
            description = "The way the stripes run. Auto finds any angle.")
    private String direction = "vertical";

    @Parameter(
            label = "Method",
            choices = {"auto", "dense", "robust", "sorted", "shadows", "curtains", "paper"},
            persist = false,
            description =
                    "Dense is for an offset in every column, robust for a few, sorted for stripes that depend on brightness, shadows for dark ones that start partway, curtains for any that start partway, fade or tilt. Auto goes by the evidence in the picture, once for a stack; paper is as published.")
    private String method = "auto";

    @Parameter(
            label = "Same stripes in every frame",
            persist = false,
            description = "Find the stripes in the mean of all frames, as suits a thermal video.")
    private boolean fixed = false;

    @Parameter(
            label = "Rows in a scan",
            min = "0",
            max = "1000000",
            persist = false,
            description = "Length after which the stripes change; 0 is the whole image.")
    private int rows = 0;

    @Parameter(
            label = "Angle (degrees)",
            min = "-180",
            max = "180",
            required = false,
            persist = false,
            description = "Clockwise from vertical, instead of direction. It is refined within a degree.")
    private String angle = Option.AUTO;

    @Parameter(
            label = "Median width (columns)",
            min = "3",
            max = "255",
            stepSize = "2",
            persist = false,
            description = "Width of the running median; stripes up to half as wide are removed.")
    private int size = 5;

    @Parameter(
            label = "Threshold",
            min = "0",
            max = "1000",
            persist = false,
            description = "Standard errors by which an isolated stripe must stand out; 0 takes all.")
    private double threshold = 3;

    @Parameter(
            label = "Model",
            choices = {"offset", "gain"},
            persist = false,
            description =
                    "Whether a stripe adds or multiplies. The methods auto, shadows and curtains take gains by themselves where the picture shows them.")
    private String model = "offset";

    @Parameter(
            label = "Result",
            choices = {"image", "stripes", "both"},
            persist = false,
            description = "The clean image, the stripes that were removed, or both as two channels.")
    private String result = "image";

    @Override
    protected boolean givesChanges() {
        return result.equals("stripes");
    }

    @Override
    protected int margin() {
        return Task.UNBOUNDED;
    }

    @Override
    protected Filter filter() {
        StripeMethod chosen = new StripeMethod(Words.toChoice(StripeMethod.Kind.class, method), size, threshold);
        return new Destripe(
                chosen,
                new Direction(direction, Auto.number(angle)),
                rows,
                model.equals("gain"),
                fixed,
                Words.toChoice(Destripe.Result.class, result));
    }

    /** A stack gets one direction and one method. */
    @Override
    protected boolean joinsPictures() {
        return true;
    }
}
