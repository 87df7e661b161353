package org.speckless.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.imglib2.img.Img;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speckless.Speckless;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

class CompareTest {
    private static final Picture NOISY = Run.scene("scene=shapes looks=4 width=100 height=90");

    @TempDir
    Path folder;

    private static Stream<Object> chosenFor(Img<?> image) {
        return Speckless.measure("compare", image, "region", "0,0,60,60").stream()
                .map(row -> row.get("filter"));
    }

    @Test
    void theFiguresAreThoseOfEachFilterRunByItself() {
        Picture truth = Run.scene("scene=shapes law=none width=100 height=90");
        List<Map<String, Object>> rows = Speckless.measure(
                "compare",
                NOISY.img(),
                "filters",
                "lee size=9 polish, median",
                "truth",
                truth.img(),
                "scale",
                "intensity");
        assertThat((Double) rows.get(0).get("psnr"))
                .isCloseTo(NOISY.through("lee", "size=9 polish=true").psnr(truth), within(1e-5));
        assertThat(rows.get(1).get("eki")).isEqualTo(NOISY.assess(NOISY.through("median", ""), "eki"));
    }

    @Test
    void theFiltersSuitTheImage() {
        assertThat(chosenFor(NOISY.img())).startsWith("despeckle", "idf");
        assertThat(chosenFor(
                        Speckless.run("simulate", null, "scene", "shapes", "width", 60, "height", 60, "frames", 3)))
                .startsWith("despeckle-series", "kalman");
        assertThat(chosenFor(Run.scene("scene=shapes law=none additive=2 stripes=9")
                        .transposed()
                        .img()))
                .startsWith("destripe direction=horizontal");
    }

    @Test
    void aFilterThatRefusesTheImageIsLeftOut() {
        Img<?> strong = Run.scene("scene=flat width=60 height=60").img();
        assertThat(Speckless.measure("compare", strong, "filters", "modified-sigma,lee"))
                .hasSize(1);
    }

    @Test
    void theCommandLineDrawsAPictureAndKeepsNamesAsText() throws IOException {
        Path in = NOISY.save(folder.resolve("=1+1.tif"));
        Path png = folder.resolve("out.png");
        assertThat(CommandLine.run("compare", "--filters", "lee,frost", "--csv", in, png)
                        .succeeded()
                        .out())
                .contains("\"frost\",")
                .endsWith("\"'=1+1.tif\"\n");
        assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(3 * 204 + 4);
        CommandLine.run("compare", in, png).refused(1, "exists already");
        CommandLine.run("compare", "--filters", "lee size=4", in, png).refused(2, "size must be");
        CommandLine.run("compare", "--filters", "assess", in, png).refused(2, "no filter");
    }

    @Test
    void stripesAreJudgedByTheirOwnFigures(@TempDir Path folder) {
        Path striped = folder.resolve("striped.tif");
        CommandLine.run("sample", "stripes", striped).succeeded();
        List<Map<String, Object>> rows =
                Speckless.measure("compare", Picture.read(striped).img(), "filters", "destripe,boxcar,lee sigma=0");
        assertThat((Double) rows.get(0).get("stripes_left")).isLessThan(0.5);
        assertThat((Double) rows.get(0).get("detail_taken")).isLessThan(0.1);
        assertThat((Double) rows.get(1).get("detail_taken")).isGreaterThan(0.5);
        assertThat(rows.get(2))
                .containsEntry("stripes_left", 1.0)
                .containsEntry("detail_taken", 0.0)
                .containsKey("enl");
        assertThat(CommandLine.run("compare", "--filters", "destripe", striped, folder.resolve("sheet.png"))
                        .succeeded()
                        .out())
                .contains("stripes_left")
                .doesNotContain("enl");
    }
}
