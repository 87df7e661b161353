package org.speckless.benchmark;

import java.nio.file.Path;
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
                "| Picture | No stripes: change, % of range | Upright | 2° | 20° | 40° | 70° | Shadows: share left | Curtains: share left |");
        System.out.println("|---".repeat(9) + "|");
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
            for (int sign : new int[] {-1, 1}) {
                print(seed -> {
                    Picture input = Stripes.shadowed(scene, sign, seed);
                    return input.through("destripe", sign < 0 ? "direction=auto" : "method=curtains")
                                    .rmsError(scene)
                            / input.rmsError(scene);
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
