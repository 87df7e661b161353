package org.speckless.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.image.meta.Scale;
import org.speckless.testing.Picture;

/** Prints the mean PSNR and SSIM of every speckle filter, blind, on the clean grey TIFFs that are its arguments. */
public final class QualityTable {
    private static final List<String> NOISES =
            List.of("looks=1", "looks=2", "looks=4", "looks=1 correlation=0.44", "looks=4 correlation=0.44");
    private static final List<String> FILTERS = List.of(
            "despeckle",
            "despeckle quality=fast",
            "despeckle method=patches",
            "despeckle method=patches quality=fast",
            "idf",
            "srad",
            "frost",
            "lee polish=true",
            "lee",
            "kuan",
            "refined-lee",
            "lee-sigma",
            "gamma-map",
            "idan",
            "quasi-range",
            "kalman",
            "boxcar",
            "convert");

    private QualityTable() {}

    public static void main(String[] files) {
        List<Picture> truths = Stream.of(files)
                .map(Path::of)
                .map(Picture::readAll)
                .filter(planes -> planes.size() == 1)
                .map(planes -> planes.get(0))
                .toList();
        System.out.println(
                "| Filter | White, 1 look | 2 looks | 4 looks | Correlated, 1 look | 4 looks |\n|---|---|---|---|---|---|");
        for (String filter : FILTERS) {
            System.out.println(NOISES.stream()
                    .map(noise -> scores(truths, noise, filter))
                    .collect(Collectors.joining(" | ", "| " + label(filter) + " | ", " |")));
        }
    }

    static String label(String filter) {
        return filter.equals("convert") ? "unfiltered" : "`" + filter + "`";
    }

    private static String scores(List<Picture> truths, String noise, String filter) {
        String[] words = (filter + " scale=amplitude").split(" ", 2);
        double looks = Double.parseDouble(noise.split("[= ]")[1]);
        // The other filters keep the mean amplitude, which lies below the truth by a known factor.
        double gain =
                filter.matches("despeckle.*|convert") ? 1 : Math.sqrt(1 + Math.pow(Scale.AMPLITUDE.sigmaOf(looks), 2));
        double psnr = 0;
        double ssim = 0;
        for (int i = 0; i < truths.size(); i++) {
            Picture noisy = truths.get(i).through("simulate", "scale=amplitude seed=" + i + " " + noise);
            Picture result = noisy.through(words[0], words[1]).map(value -> gain * value);
            psnr += result.psnr(truths.get(i)) / truths.size();
            ssim += noisy.assess(result, "ssim", "truth", truths.get(i).img(), "scale", "amplitude") / truths.size();
        }
        return String.format(Locale.ROOT, "%.2f / %.3f", psnr, ssim);
    }
}
