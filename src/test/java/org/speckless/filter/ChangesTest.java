package org.speckless.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.speckless.benchmark.Changes;
import org.speckless.benchmark.RealTruth;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.image.Join;
import org.speckless.testing.Picture;
import org.speckless.testing.RealData;
import org.speckless.testing.Run;

/** No series filter may move a change to another date or flatten it, unless the manual says that it does. */
class ChangesTest {
    private static final List<String> FAIL_BY_NATURE = List.of("kalman variant=paper", "quegan", "frame-average");
    private static final List<Picture> DATES =
            Run.scenes("scene=shapes looks=8 correlation=0.2 width=72 height=72 frames=9");

    static Stream<String> filters() {
        return Changes.FILTERS.stream();
    }

    private static boolean keeps(Changes.Figures change) {
        return change.ghost() < 0.5 && Math.abs(change.loss()) < 1.5;
    }

    @Test
    void everySeriesCommandIsTried() {
        assertThat(Changes.FILTERS)
                .containsAll(Catalog.all().stream()
                        .filter(command ->
                                !command.isReport() && command.task(Map.of()).join() == Join.TIME)
                        .map(CommandSpec::name)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("filters")
    void aChangeStaysOnItsDate(String filter) {
        List<Changes.Figures> changes =
                new Changes(DATES, filter + (filter.startsWith("despeckle") ? " quality=fast" : "")).all();
        assertThat(changes.stream().allMatch(ChangesTest::keeps))
                .as("%s", changes)
                .isEqualTo(!FAIL_BY_NATURE.contains(filter));
    }

    private static RealTruth real(String name) {
        return RealTruth.read(RealData.file("series/s1_rtc_" + name + ".tif")).get(0);
    }

    @ParameterizedTest
    @CsvSource({"hills_21dates_vv, 0.78", "town_21dates_vv_vh, 0.82"})
    void onRealDatesToo(String name, double firstRelease) {
        RealTruth series = real(name);
        assertThat(new Changes(series.intensities(), "despeckle-series quality=fast").all())
                .allMatch(ChangesTest::keeps);
        assertThat(new Changes(series.intensities(), "kalman").all()).allMatch(ChangesTest::keeps);
        assertThat(series.error("despeckle-series")).isLessThan(firstRelease - 0.005);
        assertThat(series.error("kalman")).isLessThan(0.95 * series.error("kalman variant=paper"));
    }
}
