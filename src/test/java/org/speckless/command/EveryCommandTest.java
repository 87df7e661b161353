package org.speckless.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Cursor;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.view.Views;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.speckless.Speckless;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.Option;
import org.speckless.image.Hyperstack;
import org.speckless.image.Join;
import org.speckless.image.Region;
import org.speckless.image.job.Finding;
import org.speckless.image.job.Job;
import org.speckless.image.job.Monitor;
import org.speckless.image.meta.Axes;
import org.speckless.image.meta.Scale;
import org.speckless.testing.Picture;
import org.speckless.testing.Run;

/** The rules that every filter keeps. A Command is held to all of them by being listed in plugins.config. */
class EveryCommandTest {
    /** These do not estimate the scene, so the rules about brightness do not apply. */
    private static final Set<String> NOT_FILTERS = Set.of("simulate", "edges", "convert");

    /** A pixel of these depends on more than a window and the given noise: on later estimates, or on whole lines. */
    private static final Set<String> GLOBAL = Set.of(
            "idf", "kalman", "destripe", "outliers", "adaptive-aperture", "despeckle", "despeckle-series", "lee-sigma");

    /** Their scheme has a direction, or no window; their own twins check the borders. */
    private static final Set<String> NOT_MIRROR_SYMMETRIC = Set.of(
            "outliers",
            "srad",
            "kalman",
            "destripe",
            "adaptive-aperture",
            "vector-median",
            "despeckle",
            "despeckle-series",
            "idan",
            "refined-lee");

    private static final Picture NOISY = Picture.noisy(61, 47, 1);

    static Stream<String> commands() {
        return Catalog.all().stream()
                .filter(command -> !command.isReport())
                .map(CommandSpec::name)
                .filter(name -> name.matches(System.getProperty("speckless.commands", ".*")));
    }

    static Stream<String> filters() {
        return commands().filter(name -> !NOT_FILTERS.contains(name));
    }

    static Stream<String> mirroringFilters() {
        return filters().filter(name -> !NOT_MIRROR_SYMMETRIC.contains(name));
    }

    static Stream<String> speckleFilters() {
        return filters().filter(name -> has(name, "scale"));
    }

    /** Each command as it comes, with each other choice and flag, and with a large window. */
    static Stream<Arguments> variants() {
        return commands().flatMap(name -> {
            List<String> variants = new ArrayList<>(List.of(""));
            for (Option option : Catalog.find(name).options()) {
                if (option.isFlag()) {
                    variants.add(option.name() + "="
                            + Catalog.find(name).defaults().get(option.name()).equals("false"));
                } else if (!Set.of("scale", "type", "scene", "result", "to", "matrix")
                        .contains(option.name())) {
                    // PolSARpro's rules are for matrices alone, which MatrixFiltersTest has.
                    option.choices().stream()
                            .skip(1)
                            .filter(choice -> !choice.equals("polsarpro"))
                            .forEach(choice -> variants.add(option.name() + "=" + choice));
                }
            }
            if (has(name, "size")) {
                variants.add(name.matches("vector-median|lee-sigma") ? "size=9" : "size=17");
            }
            if (name.equals("despeckle-series")) {
                variants.add("quality=fast frames=3");
            }
            if (has(name, "sigma") && !NOT_FILTERS.contains(name)) {
                variants.add("scale=log");
            }
            return variants.stream().map(options -> Arguments.of(name, options));
        });
    }

    static Stream<Arguments> filterVariants() {
        return variants().filter(variant -> !NOT_FILTERS.contains(variant.get()[0]));
    }

    private static boolean has(String command, String option) {
        return Catalog.find(command).defaults().containsKey(option);
    }

    private static String knownNoise(String command) {
        return (has(command, "sigma") ? " sigma=0.2" : "") + (has(command, "law") ? " law=gaussian" : "");
    }

    @ParameterizedTest
    @MethodSource("speckleFilters")
    void decibelsAreFilteredAsIntensity(String command) {
        Picture db = NOISY.map(value -> 10 * Math.log10(value / 1000));
        Run run = new Run(command, "");
        Picture result = run.on(db);
        Picture intensity = db.map(value -> Scale.dbToIntensity((float) value));
        result.assertCloseTo(intensity.through(command, "scale=intensity").map(value -> 10 * Math.log10(value)), 1e-5);
        assertThat(run.notes).anyMatch(note -> note.contains("scale=db"));
    }

    @ParameterizedTest
    @MethodSource("speckleFilters")
    void negativeSamplesCountAsZeroAndAreCounted(String command) {
        Picture withNegatives = NOISY.withHoles(0.01, 2, -5);
        List<String> notes = new ArrayList<>();
        Picture result = new Run(command, "")
                .with(new Job(2, finding -> notes.add(finding.sentence()), 16, 16, 0))
                .on(withNegatives);
        result.assertEquals(withNegatives.map(value -> Math.max(0, value)).through(command, ""));
        long count = withNegatives.values().filter(value -> value < 0).count();
        assertThat(notes).anyMatch(note -> note.startsWith("Counted " + count + " negative"));
    }

    @ParameterizedTest
    @MethodSource("filters")
    void complexSamplesBecomeIntensity(String command) {
        Picture real = NOISY.map(Math::rint);
        float[] parts = new float[2 * real.pixels().length];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = i % 2 == 0 ? real.pixels()[i / 2] : -300;
        }
        Img<?> result = Speckless.run(command, ArrayImgs.complexFloats(parts, real.width(), real.height()));
        Picture.of(result)
                .assertEquals(real.map(value -> value * value + 90_000)
                        .through(command, has(command, "scale") ? "scale=intensity" : ""));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void missingPixelsStayAndTheirMarkMakesNoDifference(String command, String options) {
        Picture reference = holed(Double.NaN).through(command, options);
        for (double mark : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -9999, 1e30}) {
            Picture input = holed(mark);
            Picture result = input.through(command, options + (Double.isFinite(mark) ? " nodata=" + mark : ""));
            for (int i = 0; i < input.pixels().length; i++) {
                boolean missing = Float.compare(input.pixels()[i], (float) mark) == 0;
                assertThat(Float.compare(
                                result.pixels()[i],
                                missing ? (float) mark : reference.pixels()[i]))
                        .isZero();
                assertThat(missing || Float.isFinite(result.pixels()[i])).isTrue();
            }
        }
    }

    /** Scattered holes, a large one with a lone pixel inside, and a part without any. */
    private static Picture holed(double mark) {
        Picture scattered = NOISY.withHoles(0.1, 3, mark);
        return Picture.of(61, 47, (x, y) -> {
            boolean inLargeHole = x < 24 && y < 22 && !(x == 9 && y == 9);
            return inLargeHole ? mark : y < 28 ? scattered.at(x, y) : NOISY.at(x, y);
        });
    }

    @ParameterizedTest
    @MethodSource("filterVariants")
    void constantsComeBackUnchangedEvenBesideHoles(String command, String options) {
        for (double level : new double[] {0, 0.1, 77, 3e30}) {
            Picture constant = Picture.of(40, 35, (x, y) -> level);
            String noise = options.contains("snap") && has(command, "looks")
                    ? " looks=4"
                    : has(command, "sigma") ? " sigma=0.2" : "";
            constant.through(command, options).assertEquals(constant);
            constant.through(command, options + noise).assertEquals(constant);
            Picture holed = constant.withHoles(0.3, 4, Double.NaN);
            holed.through(command, options + noise).assertEquals(holed);
        }
    }

    @ParameterizedTest
    @MethodSource("filters")
    void constantDecibelsComeBackUnchanged(String command) {
        Picture constant = Picture.of(40, 35, (x, y) -> -0.37);
        constant.through(command, knownNoise(command)).assertEquals(constant);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void anImageWithoutValidPixelsComesBack(String command) {
        Picture nothing = Picture.of(40, 35, (x, y) -> Double.NaN);
        nothing.through(command, "").assertEquals(nothing);
    }

    @ParameterizedTest
    @MethodSource("filters")
    void noResultBecomesNodata(String command) {
        Img<UnsignedByteType> bytes = ArrayImgs.unsignedBytes(40, 35);
        Random random = new Random(5);
        bytes.forEach(pixel -> pixel.set(random.nextBoolean() ? 99 : 101));
        for (String type : List.of("float", "same")) {
            assertThat(Picture.of(Speckless.run(command, bytes, "nodata", 100, "type", type))
                            .pixels())
                    .doesNotContain(100f);
        }
    }

    @ParameterizedTest
    @MethodSource("mirroringFilters")
    void bordersMirrorEvenUnderALargerWindow(String command) {
        String options = knownNoise(command) + (has(command, "scale") ? " scale=intensity" : "");
        for (int[] shape : new int[][] {{1, 1}, {2, 3}, {9, 1}, {20, 13}}) {
            Picture small = Picture.noisy(shape[0], shape[1], 6);
            Picture mirrored = small.crop(-20 * shape[0], -20 * shape[1], 41 * shape[0], 41 * shape[1]);
            Picture expected =
                    mirrored.through(command, options).crop(20 * shape[0], 20 * shape[1], shape[0], shape[1]);
            small.through(command, options).assertCloseTo(expected, GLOBAL.contains(command) ? 1e-3 : 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("filters")
    void planesStayApartWithEstimatesOfTheirOwn(String command) {
        List<Picture> planes = IntStream.range(0, 4)
                .mapToObj(i -> Picture.noisy(40, 35, i).map(value -> Math.pow(value, 1 - 0.2 * i)))
                .toList();
        Axes notJoined = Map.of(
                        Join.NOTHING, new Axes(2, 1, 2), Join.CHANNELS, new Axes(1, 2, 2), Join.TIME, new Axes(4, 1, 1))
                .get(Catalog.find(command).task(Map.of()).join());
        // The planes of one channel share the verdict on their scale.
        String options = has(command, "scale") ? "scale=intensity" : "";
        List<Picture> results = new Run(command, options).on(Picture.stack(notJoined, planes));
        for (int i = 0; i < planes.size(); i++) {
            results.get(i).assertEquals(planes.get(i).through(command, options));
        }
    }

    @ParameterizedTest
    @MethodSource("variants")
    void tilesThreadsAndSpillingToDiskMakeNoDifference(String command, String options) {
        Hyperstack input = Picture.stack(
                new Axes(2, 1, 2), List.of(holed(Double.NaN), NOISY, Picture.noisy(61, 47, 2), holed(Double.NaN)));
        List<Picture> whole =
                new Run(command, options).with(new Job(1, note -> {})).on(input);
        List<Job> jobs = command.startsWith("despeckle")
                ? List.of(new Job(2, note -> {}, 19, 13, 0))
                : List.of(new Job(3, note -> {}, 23, 11, 0), new Job(2, note -> {}, 100, 7, 1 << 30));
        for (Job job : jobs) {
            List<Picture> tiled = new Run(command, options).with(job).on(input);
            IntStream.range(0, whole.size()).forEach(plane -> tiled.get(plane).assertEquals(whole.get(plane)));
        }
    }

    @ParameterizedTest
    @MethodSource("filterVariants")
    void scalingTheInputScalesTheOutput(String command, String options) {
        Picture result = NOISY.through(command, options);
        for (double factor : new double[] {0x1p-20, 0x1p20}) {
            NOISY.map(value -> value * factor)
                    .through(command, options)
                    .assertCloseTo(result.map(value -> value * factor), 1e-4);
        }
        // These factors round the input, which can tip a rare pixel across a filter's threshold.
        for (double factor : new double[] {1e-6, 1e6}) {
            Picture scaled = NOISY.map(value -> value * factor).through(command, options);
            Picture errors =
                    Picture.of(61, 47, (x, y) -> Math.abs(scaled.at(x, y) / factor - result.at(x, y)) / result.mean());
            assertThat(errors.values().filter(error -> error > 1e-5).count()).isLessThan(5);
        }
    }

    @ParameterizedTest
    @MethodSource("filters")
    void aBrightTargetLeavesNoTrail(String command) {
        // Kalman's scene model and level belong to the whole frame, so they are fixed here.
        String options = knownNoise(command)
                + (command.equals("kalman")
                        ? " variant=paper mean=4.5 variance=0.5 scenex=0.9 sceney=0.9 noisex=0 noisey=0"
                        : "");
        Picture scene = Picture.noisy(120, 110, 7);
        Picture withTarget = Picture.of(120, 110, (x, y) -> scene.at(x, y) * (x == 5 && y == 5 ? 1e8 : 1));
        Picture expected = scene.through(command, options);
        Picture result = withTarget.through(command, options);
        for (Region far : List.of(new Region(80, 0, 40, 110), new Region(0, 80, 120, 30))) {
            Picture undisturbed = expected.crop(far.x, far.y, far.width, far.height);
            double change = result.crop(far.x, far.y, far.width, far.height).rmsError(undisturbed) / undisturbed.mean();
            assertThat(change).isLessThanOrEqualTo(GLOBAL.contains(command) ? 0.01 : 0);
        }
    }

    @ParameterizedTest
    @MethodSource("filters")
    void anyImageAndTypeIsRoundedOnlyAtTheEnd(String command) {
        Img<UnsignedByteType> cells =
                new CellImgFactory<>(new UnsignedByteType(), 7).create(NOISY.width(), NOISY.height());
        Picture levels = NOISY.map(value -> Math.min(250, Math.rint(value)));
        Cursor<UnsignedByteType> cursor = cells.localizingCursor();
        while (cursor.hasNext()) {
            cursor.next().set((int) levels.at(cursor.getIntPosition(0), cursor.getIntPosition(1)));
        }
        Picture exact = levels.through(command, has(command, "scale") ? "scale=amplitude" : "");
        // These take eight bits for a display.
        Object[] told = command.matches("despeckle.*|kalman") ? new Object[] {"scale", "amplitude"} : new Object[0];
        Picture.of(Speckless.run(command, Views.translate(cells, -100, 50), told))
                .assertEquals(exact);
        Img<?> same = Speckless.run(
                command,
                cells,
                Stream.concat(Stream.of("type", "same"), Stream.of(told)).toArray());
        assertThat(same.firstElement()).isInstanceOf(UnsignedByteType.class);
        Picture.of(same).assertEquals(exact.map(value -> Math.max(0, Math.min(255, Math.floor(value + 0.5)))));
        Picture.of(cells).assertEquals(levels);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyOptionRefusesNonsenseByName(String command) {
        for (Option option : Catalog.find(command).options()) {
            List<String> bad = new ArrayList<>(List.of("abc", "4f", "1,5"));
            if (option.name().equals("bands")) {
                bad = List.of(",", "1,,2");
            } else if (!option.name().equals("nodata")) {
                bad.addAll(List.of("NaN", "1e99", "-1e99"));
            }
            for (String value : bad) {
                assertThatThrownBy(() -> Speckless.run(command, NOISY.img(), option.name(), value))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageMatching(option.name() + " must be .*, not .*\\.");
            }
        }
        assertThatThrownBy(() -> Speckless.run(command, NOISY.img(), "radius", 2))
                .hasMessageContaining("has no option radius");
        assertThatThrownBy(() -> Speckless.run(command, null)).hasMessageContaining("no image");
        assertThatThrownBy(() -> Speckless.run(command, ArrayImgs.argbs(9, 9))).hasMessageContaining("ARGBType");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void progressRisesToOneAndCancellingStopsIt(String command) {
        assertThat(progressUntil(command, 2)).isSorted().hasSizeGreaterThan(4).endsWith(1.0);
        assertThatThrownBy(() -> progressUntil(command, 0.3)).isInstanceOf(CancellationException.class);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Speckless.run(command, NOISY.img())).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static List<Double> progressUntil(String command, double cancelAt) {
        List<Double> reports = new java.util.concurrent.CopyOnWriteArrayList<>(List.of(0.0));
        Monitor monitor = new Monitor() {
            @Override
            public void note(Finding finding) {}

            @Override
            public void progress(double fraction) {
                reports.add(fraction);
            }

            @Override
            public boolean isCancelled() {
                return reports.get(reports.size() - 1) >= cancelAt;
            }
        };
        new Run(command, "").with(new Job(2, monitor, 16, 16, 0)).on(NOISY);
        return reports;
    }
}
