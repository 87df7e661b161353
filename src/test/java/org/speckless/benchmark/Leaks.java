package org.speckless.benchmark;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.image.Area;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** What a feature of one polarisation alone does to the other, in dB. Each figure is a mean over many such features. */
public final class Leaks {
    private static final int SIDE = 480;
    private static final Picture FLAT = Picture.of(SIDE, SIDE, (x, y) -> 1);

    private final String noise;
    private final String options;
    private final Picture own;
    private final Picture undisturbed;

    /** The noise is given by the options of simulate, and the others are despeckle's. */
    public Leaks(String noise, String options) {
        this.noise = noise;
        this.options = options;
        own = speckled(FLAT, 1);
        undisturbed = filtered(own, speckled(FLAT, 2)).get(0);
    }

    public static void main(String[] options) {
        System.out.println(
                "| Speckle | Target, +10 dB | +15 | +30 | Edge, 3 dB | 10 | Line, -10 dB | Field's ratio, +6 dB | -6 |\n"
                        + "|---".repeat(9) + "|");
        for (String noise : List.of("looks=1", "looks=1 correlation=0.44", "looks=4 correlation=0.44")) {
            Leaks leaks = new Leaks(noise, String.join(" ", options));
            System.out.println(DoubleStream.of(
                            leaks.targets(10),
                            leaks.targets(15),
                            leaks.targets(30),
                            leaks.edges(3),
                            leaks.edges(10),
                            leaks.lines(-10),
                            leaks.ratio(6),
                            leaks.ratio(-6))
                    .mapToObj(figure -> String.format(Locale.ROOT, "%+.2f", figure))
                    .collect(Collectors.joining(" | ", "| `" + noise + "` | ", " |")));
        }
    }

    /** At steady targets of 2 × 2 pixels. */
    public double targets(double level) {
        Picture marks = marks((x, y) -> x % 49 / 2 == 10 && y % 49 / 2 == 10);
        Picture clutter = speckled(FLAT, 2);
        return change(
                filtered(
                                own,
                                Picture.of(
                                        SIDE,
                                        SIDE,
                                        (x, y) -> marks.at(x, y) > 0 ? Math.pow(10, level / 10) : clutter.at(x, y)))
                        .get(0),
                marks);
    }

    /** The largest at any distance from the edges of strips. */
    public double edges(double level) {
        Picture result = filtered(own, speckled(raised(marks((x, y) -> x % 61 < 30), level), 2))
                .get(0);
        return IntStream.range(0, 61)
                .mapToObj(phase -> change(result, marks((x, y) -> x % 61 == phase)))
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    public double lines(double level) {
        Picture marks = marks((x, y) -> x % 49 == 20);
        return change(filtered(own, speckled(raised(marks, level), 2)).get(0), marks);
    }

    /** The error of the ratio of the two inside fields of 40 × 40 pixels, which are brighter or darker in one. */
    public double ratio(double level) {
        Picture other = speckled(raised(marks((x, y) -> x % 81 < 40 && y % 81 < 40), level), 2);
        Picture inside = marks((x, y) -> Math.abs(x % 81 - 19.5) < 16 && Math.abs(y % 81 - 19.5) < 16);
        List<Picture> results = filtered(own, other);
        return level(results.get(0), inside)
                - level(results.get(1), inside)
                - level(own, inside)
                + level(other, inside);
    }

    private double change(Picture result, Picture marks) {
        return level(result, marks) - level(undisturbed, marks);
    }

    private static double level(Picture picture, Picture marks) {
        return 10 * Math.log10(picture.where(marks).mean());
    }

    private static Picture marks(Area.Shape shape) {
        return Picture.of(SIDE, SIDE, (x, y) -> shape.contains(x, y) ? 1 : Double.NaN);
    }

    private static Picture raised(Picture marks, double level) {
        return marks.map(mark -> mark > 0 ? Math.pow(10, level / 10) : 1);
    }

    private Picture speckled(Picture scene, int seed) {
        return scene.through("simulate", "scale=intensity seed=" + seed + " " + noise);
    }

    private List<Picture> filtered(Picture first, Picture second) {
        return new Run("despeckle", "scale=intensity " + options).onBands("VV VH", first, second);
    }
}
