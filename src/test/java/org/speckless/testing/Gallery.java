package org.speckless.testing;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.speckless.command.sample.SampleImage;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.job.Job;

/** Every filter on a part of the sample that suits it. */
public final class Gallery {
    private static final Map<SampleImage, Region> PARTS = Map.of(
            SampleImage.RADAR, new Region(190, 150, 224, 168),
            SampleImage.SERIES, new Region(70, 70, 224, 168),
            SampleImage.ULTRASOUND, new Region(140, 180, 224, 168),
            SampleImage.FLUORESCENCE, new Region(110, 190, 224, 168),
            SampleImage.STRIPES, new Region(190, 150, 224, 168),
            SampleImage.IMPULSES, new Region(70, 70, 224, 168));

    private Gallery() {}

    /** The filters that are shown on each sample. */
    public static Map<SampleImage, List<CommandSpec>> contents() {
        Map<SampleImage, List<CommandSpec>> contents = new EnumMap<>(SampleImage.class);
        for (CommandSpec command : Catalog.all()) {
            samplesFor(command)
                    .forEach(sample -> contents.computeIfAbsent(sample, unused -> new ArrayList<>())
                            .add(command));
        }
        return contents;
    }

    private static List<SampleImage> samplesFor(CommandSpec command) {
        return switch (command.name()) {
            case "despeckle" -> List.of(SampleImage.RADAR, SampleImage.ULTRASOUND, SampleImage.FLUORESCENCE);
            case "srad" -> List.of(SampleImage.RADAR, SampleImage.ULTRASOUND);
            case "sum-rank", "quasi-range", "edges" -> List.of(SampleImage.RADAR);
            case "destripe" -> List.of(SampleImage.STRIPES);
            case "compare", "estimate", "assess", "convert", "simulate" -> List.of();
            default ->
                List.of(
                        command.isSeries()
                                ? SampleImage.SERIES
                                : command.group().equals("Window Filters") ? SampleImage.RADAR : SampleImage.IMPULSES);
        };
    }

    public static String name(SampleImage sample, String command) {
        return "gallery-" + Words.of(sample) + "-" + command + ".png";
    }

    public static void draw(Path folder) throws IOException {
        for (Map.Entry<SampleImage, List<CommandSpec>> entry : contents().entrySet()) {
            SampleImage sample = entry.getKey();
            Hyperstack image = sample.draw();
            List<Picture> before = shown(sample, Picture.render(image, new Job(0, finding -> {})));
            double[] levels = before.get(0).values().sorted().toArray();
            double[] range = image.type().isByte()
                    ? new double[] {0, 255}
                    : new double[] {levels[levels.length / 500], levels[(int) (0.975 * levels.length)]};
            save(before, range, folder.resolve(name(sample, "before")));
            for (CommandSpec command : entry.getValue()) {
                String options = command.name().equals("adaptive-aperture") ? "impulses=true" : "";
                List<Picture> after = shown(sample, new Run(command.name(), options).on(image));
                save(
                        after,
                        command.name().equals("edges") ? new double[] {0.2, 1} : range,
                        folder.resolve(name(sample, command.name())));
            }
        }
    }

    /** The colours, or the last date's amplitude, or else the first plane. */
    private static List<Picture> shown(SampleImage sample, List<Picture> planes) {
        Region part = PARTS.get(sample);
        List<Picture> chosen = sample == SampleImage.SERIES
                ? List.of(planes.get(planes.size() - 1).map(Math::sqrt))
                : planes.subList(0, sample == SampleImage.IMPULSES ? 3 : 1);
        return chosen.stream()
                .map(plane -> plane.crop(part.x, part.y, part.width, part.height))
                .toList();
    }

    private static void save(List<Picture> bands, double[] range, Path file) throws IOException {
        Picture first = bands.get(0);
        BufferedImage image = new BufferedImage(
                first.width(),
                first.height(),
                bands.size() == 3 ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_BYTE_GRAY);
        for (int band = 0; band < bands.size(); band++) {
            Picture grey = bands.get(band)
                    .map(value ->
                            Math.rint(Math.max(0, Math.min(255, 255 * (value - range[0]) / (range[1] - range[0])))));
            image.getRaster().setSamples(0, 0, first.width(), first.height(), band, grey.pixels());
        }
        ImageIO.write(image, "png", file.toFile());
    }
}
