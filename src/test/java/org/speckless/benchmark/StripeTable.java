package org.speckless.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.speckless.testing.Picture;
import org.speckless.testing.Stripes;

/** Prints what destripe leaves on the photographs named, with noise of deviation 2 and four draws of each fault. */
public final class StripeTable {
    private StripeTable() {}

    public static void main(String[] files) {
        System.out.println(
                "| Picture | No stripes: change, % of range | Upright | 2° | 20° | 40° | 70° | Shadows | Curtains | Scan lines |");
        System.out.println("|---".repeat(10) + "|");
        for (String file : files) {
            Picture scene = Picture.read(Path.of(file)).through("simulate", "law=none additive=2 scale=intensity");
            var range = scene.values().summaryStatistics();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f ",
                    Path.of(file).getFileName().toString().replaceAll(".*_|\\.tif", ""),
                    100
                            * scene.through("destripe", "direction=auto").rmsError(scene)
                            / (range.getMax() - range.getMin()));
            for (double degrees : new double[] {0, 2, 20, 40, 70}) {
                print(seed -> Stripes.at(scene, degrees, seed)
                        .through("destripe", "direction=auto")
                        .rmsError(scene));
            }
            for (String stripes : List.of("shadows stripes=25", "curtains stripes=15", "scanlines stripes=8")) {
                print(seed -> {
                    Picture input =
                            scene.through("simulate", "law=none scale=intensity seed=" + seed + " pattern=" + stripes);
                    return Stripes.shareLeft(input, input.through("destripe", "direction=auto"), scene);
                });
            }
            System.out.println("|");
        }
    }

    private static void print(IntToDoubleFunction ofSeed) {
        System.out.printf(
                Locale.ROOT,
                "| %.2f ",
                IntStream.range(0, 4).mapToDouble(ofSeed).average().orElseThrow());
    }
}
