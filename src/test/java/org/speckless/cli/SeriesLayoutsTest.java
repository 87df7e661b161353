package org.speckless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Region;
import org.speckless.image.meta.Name;
import org.speckless.image.meta.Role;
import org.speckless.imagej.Macros;
import org.speckless.imagej.OpenImage;
import org.speckless.testing.CommandLine;
import org.speckless.testing.MapFile;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;
import org.speckless.testing.Stored;

/** However dates are laid out, they give the pixels that they give as frames, one polarisation at a time. */
class SeriesLayoutsTest {
    private static final List<String> DAYS = List.of("20200101", "20200113", "20200125", "20200206");
    private static final List<String> SNAP_DAYS = List.of("01Jan2020", "13Jan2020", "25Jan2020", "06Feb2020");
    private static final List<Picture> VV = Run.scenes("scene=shapes width=52 height=48 looks=4 frames=4");
    private static final List<Picture> VH =
            Run.scenes("scene=details width=52 height=48 looks=4 frames=4 seed=2").stream()
                    .map(date -> date.map(value -> value / 5))
                    .toList();
    private static final Picture ANGLE = Picture.of(52, 48, (x, y) -> 30 + x / 9.0);

    @TempDir
    Path folder;

    private static List<Picture> asFrames(String command, List<Picture> dates) {
        return new Run(command, "scale=intensity").onFrames(dates);
    }

    private Path in(String name) throws IOException {
        return Files.createDirectories(folder.resolve("in")).resolve(name + ".tif");
    }

    private Picture out(String name) {
        return Picture.read(folder.resolve("out").resolve(name + ".tif"));
    }

    private CommandLine run(String command, String output) {
        return CommandLine.run(command, "--scale", "intensity", folder.resolve("in"), folder.resolve(output));
    }

    @ParameterizedTest
    @ValueSource(strings = {"quegan", "kalman", "frame-average", "despeckle-series"})
    void aFolderOfProducts(String command) throws IOException {
        // By name, S1B's dates would come last.
        IntFunction<String> product = date ->
                (date % 2 == 0 ? "S1B" : "S1A") + "_IW_" + DAYS.get(date) + "T052010_DVP_RTC30_G_gpuned_1A2" + date;
        for (int date = 0; date < 4; date++) {
            MapFile.write(in(product.apply(date) + "_VV"), List.of(VV.get(date)), List.of());
            MapFile.write(in(product.apply(date) + "_VH"), List.of(VH.get(date)), List.of());
            for (String other : List.of("_dem", "_ls_map", "_rgb", "_VV_mask")) {
                MapFile.write(in(product.apply(date) + other), List.of(ANGLE, ANGLE, ANGLE), List.of());
            }
        }
        assertThat(run(command, "out").succeeded().err()).contains("Left out 16 of the files", "4 of VV");
        run(command, "both.tif").succeeded();
        Stored both = Stored.read(folder.resolve("both.tif"));
        assertThat(both.shape()).containsExactly(2, 1, 4);
        assertThat(both.description().label(3)).isEqualTo("VH 2020-01-13");
        assertThat(folder.resolve("out").toFile().list()).hasSize(8);
        List<Picture> vv = asFrames(command, VV);
        List<Picture> vh = asFrames(command, VH);
        for (int date = 0; date < 4; date++) {
            out(product.apply(date) + "_VV").assertEquals(vv.get(date));
            out(product.apply(date) + "_VH").assertEquals(vh.get(date));
            both.value(2 * date).assertEquals(vv.get(date));
            both.value(2 * date + 1).assertEquals(vh.get(date));
        }
    }

    @Test
    void polarisationsThatOnlyTheBandsNameAndDatesThatOneLacks() throws IOException {
        for (int i = 0; i < 7; i++) {
            MapFile.write(
                    in("scene" + i),
                    List.of((i % 2 == 0 ? VV : VH).get(i / 2)),
                    List.of(i % 2 == 0 ? "Gamma0_VV" : "Gamma0_VH"));
        }
        run("kalman", "out").succeeded();
        out("scene6").assertEquals(asFrames("kalman", VV).get(3));
        out("scene5").assertEquals(asFrames("kalman", VH).get(2));
    }

    @ParameterizedTest
    @CsvSource({"quegan, snap", "kalman, snap", "despeckle-series, snap", "kalman, engine", "quegan, numbered"})
    void datesAsBands(String command, String maker) throws IOException {
        // SNAP puts the reference date first.
        List<Integer> order = maker.equals("snap") ? List.of(2, 0, 1, 3) : List.of(0, 1, 2, 3);
        List<Picture> bands = new ArrayList<>();
        List<Picture> expected = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<Picture> vv = asFrames(command, VV);
        List<Picture> vh = asFrames(command, VH);
        for (int date : order) {
            bands.addAll(List.of(VV.get(date), VH.get(date), ANGLE));
            expected.addAll(List.of(vv.get(date), vh.get(date), ANGLE));
            for (String kind : List.of("VV", "VH", "angle")) {
                names.add(
                        switch (maker) {
                            case "snap" ->
                                "Sigma0_" + kind + (date == 2 ? "_mst_" : "_slv" + names.size() + "_")
                                        + SNAP_DAYS.get(date);
                            case "engine" ->
                                "S1A_IW_GRDH_1SDV_%1$sT052010_%1$sT052035_03060%2$d_038180_ABC%2$d_%3$s"
                                        .formatted(DAYS.get(date), date, kind);
                            default -> date + "_" + kind;
                        });
            }
        }
        Path stack = MapFile.write(in("stack"), bands, names);
        Stored result = Stored.after(command, "--scale", "intensity", stack);
        result.assertValues(expected);
        assertThat(result.description().bands).map(band -> band.name).isEqualTo(names);

        ImagePlus image = Macros.run(
                Macros.run(null, () -> new OpenImage().run("Speckless Open"), "open=[" + stack + "]"),
                command,
                "scale=intensity");
        IntStream.range(0, 12)
                .forEach(band ->
                        Picture.of(image.getStack().getProcessor(band + 1)).assertEquals(expected.get(band)));
    }

    @Test
    void aStackThatImageJMadeOfSuchAFolder() {
        ImageStack stack = new ImageStack(52, 48);
        for (int date = 0; date < 4; date++) {
            stack.addSlice(DAYS.get(date) + "_VH.tif", VH.get(date).processor());
            stack.addSlice(DAYS.get(date) + "_VV.tif", VV.get(date).processor());
        }
        ImagePlus image = Macros.run(new ImagePlus("", stack), "kalman", "scale=intensity");
        Picture.of(image.getStack().getProcessor(8))
                .assertEquals(asFrames("kalman", VV).get(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"quegan", "kalman", "despeckle-series"})
    void eachDateKeepsItsOwnExtent(String command) throws IOException {
        List<Region> extents = List.of(
                new Region(3, 0, 44, 40), new Region(0, 2, 46, 46), new Region(6, 5, 46, 38), new Region(2, 2, 40, 40));
        List<Picture> frames = new ArrayList<>();
        for (int date = 0; date < 4; date++) {
            Region own = extents.get(date);
            Picture whole = VV.get(date);
            MapFile.write(
                    in(DAYS.get(date)),
                    List.of(whole.crop(own.x, own.y, own.width, own.height)),
                    List.of(),
                    own.x,
                    own.y);
            frames.add(Picture.of(
                    52, 48, (x, y) -> new Region(x, y, 1, 1).overlap(own).area() > 0 ? whole.at(x, y) : Double.NaN));
        }
        run(command, "out").succeeded();
        run(command, "all.tif").succeeded();
        List<Picture> expected = asFrames(command, frames);
        Stored all = Stored.read(folder.resolve("all.tif"));
        all.assertValues(expected);
        assertThat(all.description().place.grid()).containsExactly(5e5, 10, 0, 4e6, 0, -10);
        for (int date = 0; date < 4; date++) {
            Region own = extents.get(date);
            out(DAYS.get(date)).assertEquals(expected.get(date).crop(own.x, own.y, own.width, own.height));
            assertThat(Stored.read(folder.resolve("out/" + DAYS.get(date) + ".tif"))
                            .liesWith(Stored.read(in(DAYS.get(date)))))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, another grid", "60, shares no ground", "4e9, another grid"})
    void otherGridsAreRefused(double column, String cause) throws IOException {
        MapFile.write(in("a"), VV.subList(0, 1), List.of());
        MapFile.write(in("b"), VV.subList(1, 2), List.of(), column, 0);
        run("quegan", "out").refused(1, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"frame-average", "kalman"})
    void aSliceMeetsOnlyItsOwnDepth(String command) throws IOException {
        for (int date = 0; date < 4; date++) {
            ImageStack volume = new ImageStack(52, 48);
            volume.addSlice(VV.get(date).processor());
            volume.addSlice(VH.get(date).processor());
            new FileSaver(new ImagePlus("", volume))
                    .saveAsTiff(in("volume" + date).toString());
        }
        run(command, "all.tif").succeeded();
        run(command, "out").succeeded();
        Stored all = Stored.read(folder.resolve("all.tif"));
        assertThat(all.shape()).containsExactly(1, 2, 4);
        all.value(7).assertEquals(asFrames(command, VH).get(3));
        out("volume3").assertEquals(asFrames(command, VV).get(3));
    }

    @Test
    void aSequenceMayListItsVolumesFirst() throws IOException {
        String header =
                "NRRD0005\ntype: uint8\ndimension: 4\nsizes: 2 1 1 3\nkinds: list domain domain domain\nencoding: raw\n\n";
        Path file = Files.writeString(folder.resolve("a.seq.nrrd"), header + "\2\4\24\50\60\100");
        Stored result = Stored.after("frame-average", file);
        assertThat(result.shape()).containsExactly(1, 3, 2);
        assertThat(result.values()).map(plane -> plane.at(0, 0)).containsExactly(2f, 20f, 48f, 3f, 30f, 56f);
    }

    /** Written by h5py: days 24, 0 and 12 since 2020-01-01, with the values 30, 10 and 20. */
    @Test
    void aTimeAxisSetsTheOrderAndTheLabels() throws IOException {
        Stored result = Stored.after(
                "frame-average", Files.copy(Path.of("src/test/resources/dates.nc"), folder.resolve("dates.nc")));
        assertThat(result.description().labels).containsExactly("2020-01-25", "2020-01-01", "2020-01-13");
        assertThat(result.values()).map(plane -> plane.at(0, 0)).containsExactly(20f, 10f, 15f);
    }

    @ParameterizedTest
    @CsvSource({
        "OPERA_L2_RTC-S1_T069-147170-IW1_20200113T052010Z_20230101T000000Z_S1A_30_v1.0_VH, 2020-01-13T05:20:10, VH, MEASUREMENT",
        "s1a-iw-grd-vv-20220506t054010-20220506t054035-021500-025000-001, 2022-05-06T05:40:10, VV, MEASUREMENT",
        "2021-03-04_HVHV, 2021-03-04T00:00, HV, MEASUREMENT",
        "VVVH_2021_12_31, 2021-12-31T00:00, VV+VH, MEASUREMENT",
        "localIncidenceAngle_13Feb2019, 2019-02-13T00:00, '', ANGLE",
        "frame_20201340_dem, , '', HEIGHT",
        "VV/VH, , VV+VH, OTHER",
        "shhh_120200101, , '', MEASUREMENT"
    })
    void namesAreUnderstood(String text, LocalDateTime date, String polarisation, Role role) {
        Name name = new Name(text);
        assertThat(Arrays.asList(name.date(), name.polarisation(), name.role()))
                .containsExactly(date, polarisation, role);
    }
}
