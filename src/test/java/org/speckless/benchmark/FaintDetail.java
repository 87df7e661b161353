package org.speckless.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.speckless.Speckless;
import org.speckless.testing.Picture;
import org.speckless.testing.Scans;
import org.speckless.testing.Specimens;

/** What despeckle keeps of faint things in ultrasound and fluorescence, and what it draws in pure noise. */
public final class FaintDetail {
    private static final int SIDE = 392;
    /** One more than a multiple of the network's grid. */
    private static final int SPACING = 49;

    private static final int GREY = 110;
    private static final int BACKGROUND = 10;

    private FaintDetail() {}

    /** From the offset to the nearest object's centre to its share of the contrast. */
    public static final Picture.Formula SPOT =
            (x, y) -> Math.exp(-(x * x + y * y) / (2 * Specimens.BLUR * Specimens.BLUR));

    private static final Picture.Formula LINE = (x, y) -> SPOT.at(x, 0);

    private static Picture.Formula disc(int diameter) {
        return (x, y) -> Math.max(0, Math.min(1, diameter / 2.0 + 0.5 - Math.hypot(x, y)));
    }

    public static void main(String[] unused) {
        System.out.println("| Ultrasound: contrast kept | -40 greys | -20 | -10 | +10 | +20 | +40 | +80 |\n"
                + "|---".repeat(8) + "|");
        int[] greys = {-40, -20, -10, 10, 20, 40, 80};
        row("Lesion, 24 pixels wide", greys, level -> kept(disc(24), level, true));
        row("Lesion, 10 pixels wide", greys, level -> kept(disc(10), level, true));
        row("Spot", greys, level -> kept(SPOT, level, true));
        row("Line", greys, level -> kept(LINE, level, true));
        System.out.println("\n| Fluorescence: contrast kept | +2 photons | +5 | +10 | +20 | +50 | +200 |\n"
                + "|---".repeat(7) + "|");
        int[] photons = {2, 5, 10, 20, 50, 200};
        row("Body, 10 pixels wide", photons, level -> kept(disc(10), level, false));
        row("Spot", photons, level -> kept(SPOT, level, false));
        row("Spot's integrated brightness", photons, FaintDetail::brightnessKept);
        row("Line", photons, level -> kept(LINE, level, false));
        System.out.println(
                "\n| Pure noise | Its deviation | Left | False marks in a megapixel, above a quarter of it | Half | All |\n"
                        + "|---".repeat(6) + "|");
        falseMarks("Ultrasound, greys", true);
        falseMarks("Fluorescence, photons", false);
    }

    private static void row(String name, int[] levels, IntToDoubleFunction share) {
        System.out.println(IntStream.of(levels)
                .mapToObj(level -> Math.round(100 * share.applyAsDouble(level)) + "%")
                .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
    }

    private static Picture repeated(Picture.Formula shape) {
        return Picture.of(SIDE, SIDE, (x, y) -> shape.at(x % SPACING - SPACING / 2, y % SPACING - SPACING / 2));
    }

    private static Picture noisy(Picture contrast, boolean ultrasound) {
        return ultrasound
                ? Scans.of(contrast.map(value -> GREY + value), 1)
                : Specimens.exposed(contrast.map(value -> BACKGROUND + value), 1);
    }

    private static Picture despeckled(Picture noisy, boolean ultrasound) {
        return Picture.of(
                Speckless.run("despeckle", Picture.bytes(List.of(noisy)), "scale", ultrasound ? "log" : "counts"));
    }

    /** The slope of the result against the true contrast. */
    private static double kept(Picture.Formula shape, double level, boolean ultrasound) {
        Picture contrast = repeated(shape).map(share -> level * share);
        Picture result = despeckled(noisy(contrast, ultrasound), ultrasound);
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, SIDE * SIDE).forEach(i -> line.addData(contrast.pixels()[i], result.pixels()[i]));
        return line.getSlope();
    }

    /** Within five pixels of each bead and above the background around it: after over before. */
    public static double brightnessKept(double peak) {
        Picture noisy = noisy(repeated(SPOT).map(share -> peak * share), false);
        Picture beads = repeated((x, y) -> Math.hypot(x, y) <= 5 ? 1 : Double.NaN);
        Picture around = repeated((x, y) -> Math.hypot(x, y) > 8 ? 1 : Double.NaN);
        ToDoubleFunction<Picture> brightness =
                picture -> picture.where(beads).mean() - picture.where(around).mean();
        return brightness.applyAsDouble(despeckled(noisy, false)) / brightness.applyAsDouble(noisy);
    }

    private static void falseMarks(String name, boolean ultrasound) {
        Picture noisy = noisy(Picture.of(1000, 1000, (x, y) -> 0), ultrasound);
        Picture result = despeckled(noisy, ultrasound);
        double sigma = Math.sqrt(noisy.variance());
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %.2f | %d | %d | %d |%n",
                name,
                sigma,
                Math.sqrt(result.variance()),
                marks(result, sigma / 4),
                marks(result, sigma / 2),
                marks(result, sigma));
    }

    /** The peaks and pits, each the most extreme of its 9 × 9 pixels, that lie so far from the mean. */
    public static long marks(Picture result, double contrast) {
        double mean = result.mean();
        Picture size = result.map(value -> Math.abs(value - mean));
        return (long) Picture.of(
                        size.width(),
                        size.height(),
                        (x, y) -> size.at(x, y) > contrast
                                        && IntStream.range(0, 81)
                                                .allMatch(i -> size.at(x + i % 9 - 4, y + i / 9 - 4) <= size.at(x, y))
                                ? 1
                                : 0)
                .values()
                .sum();
    }
}
