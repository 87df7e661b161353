package org.speckless.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.imagej.Dataset;
import net.imagej.ImgPlus;
import net.imagej.axis.CalibratedAxis;
import net.imagej.axis.DefaultLinearAxis;
import net.imagej.legacy.LegacyService;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.display.Display;
import org.scijava.display.DisplayService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import org.speckless.Speckless;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.host.ImagePlusImg;
import org.speckless.imagej.Macros;
import org.speckless.io.tiff.TiffBuilder;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

/** Every Command as SciJava itself finds and runs it, and on the images of ImageJ and ImageJ2. */
class SciJavaTest {
    private static final Picture NOISY = Picture.noisy(61, 47, 1);
    private static final List<String> LABELS = List.of("X", "Y", "Channel", "Z", "Time");
    private static Context context;
    private static CommandService commands;

    @BeforeAll
    static void start() {
        context = new Context(CommandService.class, org.speckless.command.spi.ScriptLog.class);
        context.service(LogService.class).setLevel(LogLevel.NONE);
        commands = context.service(CommandService.class);
    }

    @AfterAll
    static void stop() {
        context.dispose();
    }

    private static Img<?> run(String command, boolean process, Object... inputs) throws Exception {
        return (Img<?>) commands.run(Catalog.find(command).type(), process, inputs)
                .get()
                .getOutput("output");
    }

    static Stream<String> all() {
        return Catalog.all().stream().map(CommandSpec::name);
    }

    @ParameterizedTest
    @MethodSource("all")
    void itIsDeclaredAsSciJavaNeedsAndProcessingChangesNoOption(String command) throws Exception {
        CommandSpec spec = Catalog.find(command);
        CommandInfo info = commands.getCommand(spec.type());
        assertThat(info.getLabel()).isEqualTo(spec.title());
        assertThat(info.getMenuPath()).isEmpty();
        assertThat(info.canRunHeadless()).isTrue();
        spec.options()
                .forEach(option ->
                        assertThat(info.getInput(option.name()).isPersisted()).isFalse());
        Map<String, Object> inputs = new HashMap<>(Map.of("input", NOISY.img()));
        inputs.putAll(command.equals("assess") ? Map.of("filtered", NOISY.img()) : Map.of());
        org.scijava.module.Module plain =
                commands.run(spec.type(), false, inputs).get();
        org.scijava.module.Module processed =
                commands.run(spec.type(), true, inputs).get();
        spec.options()
                .forEach(option ->
                        assertThat(processed.getInput(option.name())).isEqualTo(plain.getInput(option.name())));
        if (!spec.isReport()) {
            Picture.of((Img<?>) processed.getOutput("output"))
                    .crop(0, 0, 61, 47)
                    .assertEquals(NOISY.through(command, ""));
        }
        inputs.put("threads", -1);
        assertThatThrownBy(() -> commands.run(spec.type(), true, inputs).get())
                .rootCause()
                .hasMessageStartingWith("threads must be");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void numbersMayBeGivenAsNumbersZeroIncluded(boolean process) throws Exception {
        Picture holed = NOISY.withHoles(0.1, 1, 0);
        Picture.of(run("lee", process, "input", holed.img(), "nodata", 0, "looks", 4.5f, "sigma", null))
                .assertEquals(holed.through("lee", "nodata=0 looks=4.5"));
        Picture.of(run("sum-rank", process, "input", NOISY.img(), "lower", 9.0, "upper", 30L))
                .assertEquals(NOISY.through("sum-rank", "lower=9 upper=30"));
        Picture.of(run("kalman", process, "input", NOISY.img(), "level", false))
                .assertEquals(NOISY.through("kalman", "level=false"));
    }

    /** Two channels of different brightness, two slices and three frames, as signed 16-bit data. */
    private static ImagePlus hyperstack() {
        ImagePlus image = IJ.createHyperStack("scene", 24, 20, 2, 2, 3, 16);
        for (int i = 0; i < 12; i++) {
            int gain = 1 + 9 * (i % 2);
            image.getStack()
                    .setPixels(
                            Picture.noisy(24, 20, i)
                                    .map(value -> 32768 + gain * value)
                                    .processor()
                                    .convertToShort(false)
                                    .getPixels(),
                            i + 1);
        }
        image.setStack(image.getStack());
        image.getCalibration().setSigned16BitCalibration();
        image.getCalibration().pixelWidth = 30;
        image.getCalibration().setUnit("m");
        return image;
    }

    @Test
    void aDatasetTakesNodataFromTheFileThatItCameFrom(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("marked.tif");
        CommandLine.run(
                "convert",
                "--nodata",
                7,
                Picture.noisy(20, 20, 1).withHoles(0.3, 1, 7).save(folder.resolve("plain.tif")),
                file);
        Stored stored = Stored.read(file);
        ImgPlus<FloatType> plus = opened(stored.planes().get(0).img(), file);
        Picture expected = stored.planes().get(0).through("median", "nodata=7");
        Img<?> result = Speckless.run("median", plus);
        Picture.of(result).assertEquals(expected);
        Picture.of(Speckless.run("boxcar", result)).assertEquals(expected.through("boxcar", "nodata=7"));

        ImagePlus shown = new ImagePlus("result", expected.processor());
        LegacyService.getInstance().shown.put(shown, result);
        Picture.of(Speckless.run("boxcar", shown)).assertEquals(expected.through("boxcar", "nodata=7"));
        ImagePlus ofFile = new ImagePlus("geo", expected.processor());
        ofFile.setFileInfo(new ij.io.FileInfo());
        ofFile.getOriginalFileInfo().url = plus.getSource();
        Picture.of(Speckless.run("boxcar", ofFile)).assertEquals(expected.through("boxcar", "nodata=7"));
    }

    private static <T> ImgPlus<T> opened(Img<T> pixels, Path file) {
        ImgPlus<T> plus = new ImgPlus<>(
                pixels,
                "opened",
                new DefaultLinearAxis(net.imagej.axis.Axes.get("X"), "m", 1, 0),
                new DefaultLinearAxis(net.imagej.axis.Axes.get("Y"), "m", 1, 0));
        plus.setSource(file.toAbsolutePath().toUri().toString());
        return plus;
    }

    @Test
    void aResultKeepsItsFilesScaleAndAPalettesIndicesAreRefused(@TempDir Path folder) throws IOException {
        TiffBuilder tiff = new TiffBuilder();
        Img<?> bytes = net.imglib2.img.array.ArrayImgs.unsignedBytes(tiff.width, tiff.height);
        tiff.tags.put(
                42112,
                "<GDALMetadata><Item name=\"SCALE\" sample=\"0\" role=\"scale\">0.5</Item>"
                        + "<Item name=\"OFFSET\" sample=\"0\" role=\"offset\">10</Item></GDALMetadata>");
        Img<?> result = Speckless.run("median", opened(bytes, tiff.write(folder.resolve("packed.tif"))));
        assertThat(Picture.of(Speckless.run("convert", result, "scale", "intensity", "to", "db"))
                        .mean())
                .isEqualTo(10);

        tiff.tags.clear();
        tiff.tags.putAll(Map.of(
                262,
                new long[] {3},
                320,
                new java.util.Random(1).longs(768, 0, 65536).toArray()));
        ImgPlus<?> indices = opened(bytes, tiff.write(folder.resolve("palette.tif")));
        assertThatThrownBy(() -> Speckless.run("boxcar", indices))
                .hasMessageContaining("indices into a table of colours");
    }

    @Test
    void anImagePlusIsFilteredAsItIsNowAndNotAsItWasConverted() throws Exception {
        ImagePlus image = new ImagePlus("scene", NOISY.processor());
        ImgPlus<?> replaced = opened(NOISY.map(value -> 3 * value).img(), Path.of("none"));
        LegacyService.getInstance().shown.put(image, replaced);
        Picture.of(run("median", false, "input", replaced))
                .assertEquals(NOISY.map(value -> 3 * value).through("median", ""));

        @SuppressWarnings("serial")
        class ImagePlusLoader extends ArrayList<FloatArray> {}
        List<FloatArray> planes = new ImagePlusLoader();
        planes.add(new FloatArray(NOISY.pixels()));
        var wrapped = new PlanarImg<FloatType, FloatArray>(planes, new long[] {61, 47}, new Fraction());
        wrapped.setLinkedType(new FloatType(wrapped));
        ImgPlus<?> converted = opened(wrapped, Path.of("none"));
        LegacyService.getInstance().shown.put(image, converted);
        for (Picture later : List.of(NOISY.map(value -> 2 * value), NOISY.crop(3, 4, 20, 10))) {
            image.setProcessor(later.processor());
            Picture.of(run("median", false, "input", converted)).assertEquals(later.through("median", ""));
        }
    }

    /** As imagej-legacy converts it, with its axes then put in an order. */
    @SuppressWarnings("unchecked")
    private static Dataset<UnsignedShortType> dataset(ImagePlus image, List<Integer> order) {
        Img<UnsignedShortType> usual = (Img<UnsignedShortType>) ImagePlusImg.of(image);
        CalibratedAxis[] axes = order.stream()
                .map(d -> new DefaultLinearAxis(net.imagej.axis.Axes.get(LABELS.get(d)), "m", 30.0 + d, 0))
                .toArray(CalibratedAxis[]::new);
        ImgPlus<UnsignedShortType> plus =
                new ImgPlus<>(net.imglib2.img.ImgView.wrap(permuted(usual, order), usual.factory()), "scene", axes);
        LegacyService.getInstance().shown.put(image, plus);
        return new Dataset<>(plus);
    }

    private static <T> RandomAccessibleInterval<T> permuted(RandomAccessibleInterval<T> image, List<Integer> order) {
        List<Integer> now = new ArrayList<>(List.of(0, 1, 2, 3, 4));
        RandomAccessibleInterval<T> view = image;
        for (int d = 0; d < order.size(); d++) {
            view = Views.permute(view, d, now.indexOf(order.get(d)));
            Collections.swap(now, d, now.indexOf(order.get(d)));
        }
        return view;
    }

    private static void assertMenusPixels(Img<?> result, ImagePlus fromMenu, List<Integer> order) {
        Iterator<?> expected =
                Views.flatIterable(permuted(ImagePlusImg.of(fromMenu), order)).iterator();
        assertThat(result.size()).isEqualTo(24L * 20 * fromMenu.getStackSize());
        for (Object pixel : Views.flatIterable(result)) {
            assertThat(((RealType<?>) pixel).getRealFloat() == ((RealType<?>) expected.next()).getRealFloat())
                    .isTrue();
        }
    }

    /** The quick commands take all 120 orders, and the slow ones five in which each axis is once at each place. */
    @ParameterizedTest
    @MethodSource("org.speckless.command.EveryCommandTest#commands")
    void axesInAnyOrderGiveTheMenusPixelsAndComeBack(String command) throws Exception {
        ImagePlus image = hyperstack();
        ImagePlus fromMenu = Macros.run(image, command, "output=new stack");
        assertMenusPixels(run(command, true, "input", image), fromMenu, List.of(0, 1, 2, 3, 4));
        assertMenusPixels(Speckless.run(command, image), fromMenu, List.of(0, 1, 2, 3, 4));
        boolean quick = command.matches("median|vector-median|frame-average|convert");
        for (int code = 0; code < (quick ? 120 : 5); code++) {
            List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
            for (int i = 0, rest = code; i < 4; rest /= 5 - i++) {
                Collections.rotate(order.subList(i, 5), rest % (5 - i));
            }
            ImgPlus<?> result = (ImgPlus<?>) run(command, code % 2 == 0, "input", dataset(image, order));
            assertMenusPixels(result, fromMenu, order);
            assertThat(result.getName()).isEqualTo("scene");
            assertThat(result.axis(3).type().getLabel()).isEqualTo(LABELS.get(order.get(3)));
            assertThat(result.axis(3).scale()).isEqualTo(30.0 + order.get(3));
        }
    }

    @Test
    void anImagePlusGetsItsCalibrationBackAndSignedDataStaySigned() {
        ImgPlus<?> result = (ImgPlus<?>) Speckless.run("convert", hyperstack(), "type", "same");
        assertThat(List.of(
                        result.axis(0).scale(),
                        result.axis(0).unit(),
                        result.axis(4).type().getLabel()))
                .containsExactly(30.0, "m", "Time");
        assertThat(result.firstElement()).isEqualTo(new net.imglib2.type.numeric.integer.ShortType((short)
                Math.rint(Picture.noisy(24, 20, 0).at(0, 0))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"estimate", "assess", "compare"})
    void figuresAreShownAsOneTableAndStayAListOfMaps(String command) throws Exception {
        CommandSpec spec = Catalog.find(command);
        Map<String, Object> inputs = new HashMap<>(Map.of("input", NOISY.img()));
        inputs.putAll(command.equals("assess") ? Map.of("filtered", NOISY.img()) : Map.of());
        inputs.putAll(command.equals("compare") ? Map.of("filters", "lee,median") : Map.of());
        try (Context own = new Context(CommandService.class, DisplayService.class)) {
            List<String> heard = new ArrayList<>();
            own.service(LogService.class).addLogListener(message -> heard.add(message.text()));
            List<?> rows = (List<?>) own.service(CommandService.class)
                    .run(spec.type(), true, inputs)
                    .get()
                    .getOutput("results");
            assertThat(rows).isNotEmpty().allMatch(row -> row instanceof Map);
            // Only ImageJ2 could show the picture of compare.
            assertThat(heard).noneMatch(text -> text.matches("Ignoring unsupported output: (?!output ).*"));
            List<Display<?>> shown = own.service(DisplayService.class).getDisplays();
            assertThat(shown).extracting(Display::getName).containsExactly(spec.title());
            List<String> lines = shown.get(0).get(0).toString().lines().toList();
            assertThat(lines).hasSize(1 + rows.size());
            assertThat(lines.get(0).split("\t"))
                    .contains(command.equals("estimate") ? "correlation_x" : "enl")
                    .hasSameSizeAs(lines.get(1).split("\t", -1));
        }
    }

    @Test
    void aResultHandsItsScaleToTheNextCommand() throws Exception {
        ImagePlus image = new ImagePlus("scene", NOISY.processor());
        Img<?> result = run("boxcar", false, "input", image, "size", 3, "scale", "log");
        assertThat(Speckless.measure("estimate", result).get(0)).containsEntry("scale", "log");
    }

    @Test
    void notesGoToSciJavasLog() {
        List<String> heard = new ArrayList<>();
        try (Context own = new Context(org.speckless.command.spi.ScriptLog.class)) {
            own.service(LogService.class).addLogListener(message -> heard.add(message.level() + " " + message.text()));
            Speckless.run("lee", NOISY.img(), "scale", "intensity");
        }
        assertThat(heard).singleElement().asString().startsWith(LogLevel.INFO + " Estimated sigma=");
    }

    @Test
    void everyCommandIsInTheMenu() {
        assertThat(commands.getCommands().stream()
                        .map(CommandInfo::getClassName)
                        .filter(name -> name.startsWith("org.speckless")))
                .containsExactlyInAnyOrderElementsOf(
                        Catalog.all().stream().map(CommandSpec::className).toList());
    }
}
