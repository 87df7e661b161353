package org.speckless.benchmark;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.speckless.Speckless;
import org.speckless.imagej.FirstHourDriver;
import org.speckless.testing.Gallery;
import org.speckless.testing.InstalledImageJ;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Scans;
import org.speckless.testing.Tutorial;

/** Makes all the manual's pictures and screenshots, from simulated data. Run it in the project's folder. */
public final class Illustrations {
    private static final Path PICTURES = Path.of("docs/pictures");
    private static final int GAP = 4;

    private Illustrations() {}

    public static void main(String[] unused) throws Exception {
        Files.createDirectories(PICTURES);
        for (Tutorial tutorial : Tutorial.all()) {
            for (Path picture : tutorial.run(Files.createTempDirectory("tutorial"))) {
                Files.copy(picture, PICTURES.resolve(picture.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        Gallery.draw(PICTURES);
        Path imageJ = Files.createTempDirectory("imagej");
        InstalledImageJ.in(imageJ)
                .java(FirstHourDriver.class.getName(), imageJ, PICTURES.toAbsolutePath())
                .succeeded();

        Picture scan = Scans.of(Scans.fan(440, 340), 1);
        save(
                "ultrasound",
                1,
                List.of(List.of(scan, Picture.of(Speckless.run("despeckle", Picture.bytes(List.of(scan)))))));

        List<Picture> dates =
                IntStream.range(0, 10).mapToObj(Illustrations::coast).toList();
        List<List<Picture>> rows = List.of(dates, new Run("despeckle-series", "").onFrames(dates));
        save(
                "series",
                2,
                rows.stream()
                        .map(row -> row.subList(3, 7).stream()
                                .map(date -> date.decibels().map(db -> 11 * db - 110))
                                .toList())
                        .toList());
    }

    /** Fields beside a sea whose level changes with the wind; a ship on two dates, and a field that is mown. */
    private static Picture coast(int date) {
        return Picture.of(110, 110, (x, y) -> {
                    if (x + 8 * Math.sin(y / 14.0) > 62) {
                        boolean ship = (date == 4 || date == 5) && x / 2 == 42 && y / 4 == 12 * date - 41;
                        return ship ? 2000 : 25 + 15 * (date % 2);
                    }
                    int field = x / 22 + 3 * ((y + x / 5) / 26);
                    return x % 22 == 0 ? 420 : field == 7 && date > 4 ? 45 : 110 + 40 * (field * 7 % 5);
                })
                .through("simulate", "looks=4 seed=" + date);
    }

    private static void save(String name, int zoom, List<List<Picture>> rows) throws IOException {
        int width = zoom * rows.get(0).get(0).width() + GAP;
        int height = zoom * rows.get(0).get(0).height() + GAP;
        BufferedImage sheet = new BufferedImage(
                width * rows.get(0).size() - GAP, height * rows.size() - GAP, BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < sheet.getHeight(); y++) {
            for (int x = 0; x < sheet.getWidth(); x++) {
                boolean inGap = x % width >= width - GAP || y % height >= height - GAP;
                float grey = inGap ? 255 : rows.get(y / height).get(x / width).at(x % width / zoom, y % height / zoom);
                sheet.getRaster().setSample(x, y, 0, Math.max(0, Math.min(255, Math.round(grey))));
            }
        }
        ImageIO.write(sheet, "png", new File("docs", name + ".png"));
    }
}
