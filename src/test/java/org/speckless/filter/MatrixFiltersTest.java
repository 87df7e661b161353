package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixKind;
import org.speckless.testing.Matrices;
import org.speckless.testing.Picture;
import org.speckless.testing.RealData;
import org.speckless.testing.Run;

class MatrixFiltersTest {
    private static final Matrices NOISY = Matrices.drawn(MatrixKind.T3, "scene=shapes width=44 height=36 looks=2");

    static Stream<String> filters() {
        return Stream.of("despeckle", "boxcar", "refined-lee", "lee-sigma");
    }

    @Property(tries = 12, seed = "1")
    void noResultIsImpossibleWhateverHolesAndZerosItHad(
            @ForAll @IntRange(min = 0, max = 999) int seed, @ForAll boolean zeroIsMark) {
        MatrixKind kind = List.of(MatrixKind.C2, MatrixKind.C3, MatrixKind.T3).get(seed % 3);
        Matrices whole =
                Matrices.drawn(kind, "scene=details width=41 height=30 looks=" + (1 + seed % 2) + " seed=" + seed);
        List<Picture> elements = new ArrayList<>(whole.map(
                        element -> element.withHoles(0.1, seed, Double.NaN).withHoles(0.1, seed + 1, 0))
                .map(element ->
                        whole.of((x, y) -> x > 28 && y < 12 ? 0 : element.at(x, y) * (x == 9 && y == 9 ? 1e6 : 1)))
                .elements());
        // Three times the correlation is impossible.
        Picture last = elements.get(kind.elements - 2);
        elements.set(kind.elements - 2, whole.of((x, y) -> last.at(x, y) * (x == 9 ? 3 : 1)));
        Matrices input = new Matrices(kind, elements);
        filters().forEach(filter -> {
            Matrices result =
                    input.through(filter, (filter.equals("boxcar") ? "" : "looks=1") + (zeroIsMark ? " nodata=0" : ""));
            assertThat(result.leastEigenvalue().values().min().orElseThrow()).isGreaterThan(-1e-5);
            result.span().map(value -> 0 * value).assertEquals(input.span().map(value -> 0 * value));
        });
    }

    @ParameterizedTest
    @MethodSource("filters")
    void tilesAndScratchFilesChangeNothing(String filter) {
        List<Picture> tiled =
                new Run(filter, "").with(new Job(2, note -> {}, 16, 16, 0)).on(NOISY.bands());
        new Matrices(NOISY.kind(), tiled).assertCloseTo(NOISY.through(filter, ""), 1e-6);
    }

    private interface Weight {
        double of(int x, int y, int dx, int dy);
    }

    private static Matrices mean(int radius, Weight weight) {
        return NOISY.map(element -> NOISY.of((x, y) -> {
            double sum = 0;
            double weights = 0;
            for (int dy = -radius; dy <= radius; dy++) {
                for (int dx = -radius; dx <= radius; dx++) {
                    sum += weight.of(x, y, dx, dy) * element.at(x + dx, y + dy);
                    weights += weight.of(x, y, dx, dy);
                }
            }
            return sum / weights;
        }));
    }

    @Test
    void boxcarIsTheMeanMatrix() {
        NOISY.through("boxcar", "size=5").assertCloseTo(mean(2, (x, y, dx, dy) -> 1), 1e-6);
    }

    @Test
    void refinedLeesSpanIsTheFilteredSpan() {
        NOISY.through("refined-lee", "looks=2")
                .span()
                .assertCloseTo(NOISY.span().through("refined-lee", "looks=2 scale=intensity"), 1e-5);
    }

    @Test
    void leeSigmaOfOneMechanismIsTheFilteredSpan() {
        Picture span = NOISY.span();
        Matrices alike = new Matrices(
                MatrixKind.C2,
                DoubleStream.of(0.5, 0.25, -0.125, 0.5)
                        .mapToObj(share -> span.map(value -> share * value))
                        .toList());
        Picture expected = span.through("lee-sigma", "looks=2 scale=intensity");
        alike.through("lee-sigma", "looks=2")
                .elements()
                .get(2)
                .assertCloseTo(expected.map(value -> -0.125 * value), 1e-4);
    }

    @Test
    void despeckleHasTheDespeckledDiagonalAndTheCorrelationsOfAGuidedMean() {
        List<Picture> powers = IntStream.range(0, 3)
                .mapToObj(i -> NOISY.power(i).through("despeckle", "scale=intensity looks=2"))
                .toList();
        Matrices mean = mean(
                5,
                (x, y, dx, dy) -> Math.exp(-(dx * dx + dy * dy) / 12.5
                        - powers.stream()
                                        .mapToDouble(power ->
                                                Math.pow(Math.log(power.at(x, y) / power.at(x + dx, y + dy)) / 0.35, 2))
                                        .sum()
                                / 3));
        List<Picture> expected = new ArrayList<>();
        for (String name : NOISY.kind().names()) {
            int i = name.charAt(1) - '1';
            int j = name.charAt(2) - '1';
            Picture element = mean.elements().get(expected.size());
            expected.add(NOISY.of((x, y) -> element.at(x, y)
                    * Math.sqrt(powers.get(i).at(x, y)
                            / mean.power(i).at(x, y)
                            * powers.get(j).at(x, y)
                            / mean.power(j).at(x, y))));
        }
        NOISY.through("despeckle", "looks=2").assertCloseTo(new Matrices(NOISY.kind(), expected), 1e-5);
        NOISY.through("despeckle", "looks=2 strength=0").assertCloseTo(NOISY, 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"1, ''", "4, ''", "1, polar/airsar_flevoland_T3", "4, polar/airsar_flevoland_T3"})
    void despeckleBeatsRefinedLee(int looks, String real) {
        Matrices truth = real.isEmpty()
                ? Matrices.drawn(MatrixKind.T3, "scene=shapes law=none width=160 height=160")
                : Matrices.read(MatrixKind.T3, RealData.file(real));
        double[] shares = new double[2];
        for (int seed = 1; seed <= 4; seed++) {
            Matrices noisy = truth.through("simulate", "looks=" + looks + " seed=" + seed);
            Matrices lee = noisy.through("refined-lee", "looks=" + looks);
            Matrices result = noisy.through("despeckle", "");
            shares[0] += result.diagonalError(truth) / lee.diagonalError(truth) / 4;
            shares[1] += result.correlationError(truth) / lee.correlationError(truth) / 4;
            assertThat(result.span().mean() / truth.span().mean()).isBetween(0.97, 1.03);
        }
        assertThat(shares[0]).isLessThan(0.8);
        assertThat(shares[1]).isLessThan(0.9);
    }

    @ParameterizedTest
    @CsvSource({"s1_town_C2, C2, 4", "airsar_flevoland_T3, T3, 4", "alos_rio_branco_T3, T3, 1"})
    void likePolsarproGivesItsPixels(String scene, MatrixKind kind, int looks) {
        Matrices input = Matrices.read(kind, RealData.file("polar/" + scene));
        Function<String, Matrices> stored =
                name -> Matrices.read(kind, RealData.file("polar/polsarpro_results/" + scene + name + ".tif"));
        input.through("boxcar", "like=polsarpro size=5").assertCloseTo(stored.apply("_boxcar_5"), 1e-4);
        input.through("refined-lee", "like=polsarpro looks=" + looks)
                .assertCloseTo(stored.apply("_refined_lee_7_looks" + looks), 1e-5);
        input.through("lee-sigma", "like=polsarpro looks=" + looks)
                .assertCloseTo(stored.apply("_lee_sigma_7_3_0.9_looks" + looks), 1e-5);
    }

    @Test
    void wishartDrawsHaveTheTrueMeanAndTheirLooks() {
        Matrices truth = Matrices.drawn(MatrixKind.C3, "scene=flat law=none width=1 height=1");
        Matrices drawn = Matrices.drawn(MatrixKind.C3, "scene=flat looks=3 width=150 height=150");
        drawn.map(element -> Picture.of(1, 1, (x, y) -> element.mean())).assertCloseTo(truth, 0.006);
        assertThat(drawn.power(1).enl()).isBetween(2.85, 3.15);
    }

    @Test
    void anEvenBounceIsT22() {
        // HH = 1 and VV = −1.
        List<Picture> covariance = DoubleStream.of(1, 0, 0, -1, 0, 0, 0, 0, 1)
                .mapToObj(value -> Picture.of(1, 1, (x, y) -> value))
                .toList();
        assertThat(new Matrices(MatrixKind.C3, covariance)
                        .through("convert", "matrix=t3")
                        .at(0, 0))
                .containsExactly(new double[] {0, 0, 0, 0, 0, 2, 0, 0, 0}, within(1e-6));
        new Matrices(MatrixKind.C3, NOISY.through("convert", "matrix=c3").elements())
                .through("convert", "matrix=t3")
                .assertCloseTo(NOISY, 1e-6);
    }

    @Test
    void matricesAreFoundByTheirNamesInAnyOrderAmongOtherBands() {
        List<Picture> c2 =
                Matrices.drawn(MatrixKind.C2, "scene=flat width=9 height=9").elements();
        List<Picture> expected = new Run("boxcar", "matrix=c2").onChannels(c2);
        List<Picture> result = new Run("boxcar", "")
                .onBands(
                        "C22_mst_01Jan2020 elevation c11_mst_01Jan2020 C12_imag_mst_01Jan2020 C12_real_mst_01Jan2020",
                        c2.get(3),
                        c2.get(0),
                        c2.get(0),
                        c2.get(2),
                        c2.get(1));
        result.get(3).assertEquals(expected.get(2));
        result.get(1).assertEquals(c2.get(0));
        assertThat(expected.get(2).variance()).isLessThan(c2.get(2).variance() / 5);
    }

    @Test
    void aZeroBesideTheDiagonalIsNoHoleThoughZeroIsTheMark() {
        List<Picture> elements = new ArrayList<>(NOISY.elements());
        elements.set(2, elements.get(2).withHoles(0.3, 1, 0));
        Matrices input = new Matrices(NOISY.kind(), elements);
        input.through("boxcar", "nodata=0").assertCloseTo(input.through("boxcar", ""), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lee | '' | use despeckle, boxcar, refined-lee or lee-sigma",
                "median | '' | matrix=none",
                "boxcar | to=db | has no form in db",
                "boxcar | scale=amplitude | linear in intensity",
                "boxcar | like=snap | single bands",
                "refined-lee | like=polsarpro | set looks",
                "boxcar | like=polsarpro matrix=none | is for polarimetric matrices",
                "convert | matrix=c2 | only C3 and T3",
                "simulate | impulses=0.1 | only Wishart"
            })
    void whatHasNoMatrixFormIsRefused(String command, String options, String words) {
        assertThatThrownBy(() -> NOISY.through(command, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void bandsAreFilteredOneByOneOnlyOnRequestOrWithADoubt() {
        NOISY.through("median", "matrix=none")
                .elements()
                .get(1)
                .assertEquals(NOISY.elements().get(1).through("median", ""));
        Run some = new Run("median", "bands=T11");
        some.on(NOISY.bands()).get(0).assertEquals(NOISY.power(0).through("median", ""));
        assertThat(some.notes).anyMatch(note -> note.contains("not fit for a decomposition"));
    }
}
