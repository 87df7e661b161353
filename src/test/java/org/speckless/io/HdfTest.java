package org.speckless.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.testing.CommandLine;
import org.speckless.testing.Picture;
import org.speckless.testing.Stored;

/** On files that h5py writes, since the library that reads them cannot write chunks. */
class HdfTest {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    static Path folder;

    @BeforeAll
    static void write() throws Exception {
        assumeTrue(
                Files.isExecutable(Path.of(PYTHON))
                        && CommandLine.launch(folder, PYTHON, "-c", "import h5py")
                                        .status()
                                == 0,
                "There is no h5py.");
        CommandLine.launch(folder, PYTHON, "-c", """
                import h5py, zlib, numpy as np
                y, x = np.mgrid[:400, :420]
                ramp = (1 + x + 500 * y).astype("f4")
                with h5py.File("chunks.h5", "w", libver="latest", userblock_size=512) as file:
                    limits = dict(fixed=(400, 420), roomy=(500, 600), rows=(None, 450), columns=(430, None), both=(None, None))
                    for name, limit in limits.items():
                        for side, zipped in (1, None), (7, "gzip"), (150, None):
                            made = file.create_dataset(f"{name}{side}", (400, 420), "f4", chunks=(side, side), maxshape=limit,
                                                       compression=zipped, fillvalue=-1)
                            for part in np.s_[:3, :9], np.s_[390:, 300:]:
                                made[part] = ramp[part]
                    early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
                    early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
                    made = file.create_dataset("implicit150", (400, 420), "f4", chunks=(150, 150), maxshape=(500, 700), dcpl=early, fillvalue=-1)
                    for part in np.s_[:3, :9], np.s_[390:, 300:]:
                        made[part] = ramp[part]
                for version in "earliest", "latest":
                    with h5py.File(version + ".h5", "w", libver=version) as file:
                        made = file.create_dataset("a", data=ramp[:8, :8], chunks=(4, 4), shuffle=True, compression="gzip")
                        made.id.write_direct_chunk((0, 4), zlib.compress(ramp[:4, 4:8].tobytes()), filter_mask=1)
                        made.id.write_direct_chunk((4, 0), ramp[4:8, :4].tobytes(), filter_mask=3)
                with h5py.File("cf.h5", "w") as file:
                    def put(name, values, kind, **attributes):
                        file.create_dataset(name, data=np.array([values, values]).astype(kind)).attrs.update(attributes)
                    put("unsigned", [1, 200, 255], "i1", _Unsigned="true", _FillValue=np.int8(-1))
                    put("range", [1, 200, 255], "u1", valid_range=np.uint8([2, 254]))
                    put("unpacked", [2, 400, 510], "i2", scale_factor=0.5, valid_min=2.0, valid_max=254.0)
                    put("marks", [1, 200, 255], "f4", _FillValue=np.float32(1), missing_value=np.float32([7, 255]))
                    grid = file.create_group("grid")
                    grid["lon"], grid["lat"], grid["time"] = 10.5 + np.arange(4), 50.5 - np.arange(4), np.arange(6)
                    for name, axes in ("turned", ["lon", "lat"]), ("last", ["lat", "lon", "time"]):
                        grid[name] = np.ones([len(grid[axis]) for axis in axes])
                        for dimension, axis in zip(grid[name].dims, axes):
                            grid[axis].make_scale()
                            dimension.attach_scale(grid[axis])
                """).succeeded();
    }

    static Stream<String> chunked() {
        return Stream.concat(
                Stream.of("implicit150"),
                Stream.of("fixed", "roomy", "rows", "columns", "both")
                        .flatMap(limit -> Stream.of(limit + 1, limit + 7, limit + 150)));
    }

    @ParameterizedTest
    @MethodSource("chunked")
    void everyKindOfIndexFindsItsChunksAndItsGaps(String name) {
        Stored.read(folder.resolve("chunks.h5"), "dataset", "/" + name)
                .value(0)
                .assertEquals(Picture.of(
                        420, 400, (x, y) -> (y < 3 && x < 9) || (y >= 390 && x >= 300) ? 1 + x + 500 * y : -1));
    }

    @ParameterizedTest
    @CsvSource({"unsigned, 1", "range, NaN", "unpacked, NaN", "marks, NaN"})
    void theConventionsSayWhatIsMissing(String name, double first) {
        Stored.read(folder.resolve("cf.h5"), "dataset", "/" + name)
                .value(0)
                .assertEquals(Picture.of(3, 2, (x, y) -> x == 0 ? first : x == 1 ? 200 : Double.NaN));
    }

    @Test
    void theDimensionsSayWhichAxesAreTheMaps() {
        assertThat(Stored.read(folder.resolve("cf.h5"), "dataset", "turned")
                        .description()
                        .place
                        .grid())
                .containsExactly(10, 0, 1, 51, -1, 0);
        Stored last = Stored.read(folder.resolve("cf.h5"), "dataset", "last");
        assertThat(last.shape()).containsExactly(1, 1, 6);
        assertThat(last.description().place.grid()).containsExactly(10, 1, 0, 51, 0, -1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest.h5", "latest.h5"})
    void aChunkMayLeaveFiltersOut(String file) {
        Stored.read(folder.resolve(file)).value(0).assertEquals(Picture.of(8, 8, (x, y) -> 1 + x + 500 * y));
    }
}
