package org.speckless.image.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speckless.image.Region;
import org.speckless.image.meta.Crs;
import org.speckless.image.meta.Place;

class FootprintTest {
    private static final Region BOUNDS = new Region(0, 0, 1000, 800);

    private static String pixels(Place place, String box) {
        return String.valueOf(Footprint.of(place, BOUNDS).pixelsOf(Box.parse(box)));
    }

    /** The coordinates are GDAL's, to the metre. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
EPSG:32733; 15; -20; 500000; 7788519
EPSG:3857; 11; 48; 1224514; 6106855
EPSG:3413; -40; 80; 94644; -1081788
EPSG:3035; 11; 48; 4395663; 2765663
EPSG:2263; -74; 40.7; 984250; 194305
EPSG:32601; 179.99; 60; 332148; 6655231
PROJCS["a",GEOGCS["b",DATUM["c",SPHEROID["d",6371007.181,0]],UNIT["Degree",0.0174]],PROJECTION["Sinusoidal"],UNIT["Meter",1]]; 30; 40; 2555411; 4447802
PROJCS["a",GEOGCS["b",DATUM["c",SPHEROID["d",6378137,298.257223563]]],PROJECTION["Mercator"],PARAMETER["Central_Meridian",5],PARAMETER["Standard_Parallel_1",30]]; 14; 45; 868377; 4846261
PROJCS["a",PROJECTION["Stereographic_South_Pole"],PARAMETER["Central_Meridian",10],PARAMETER["Standard_Parallel_1",-70]]; 50; -72; 1263361; 1505615
""")
    void projectionsAgreeWithGdal(String system, double longitude, double latitude, double x, double y) {
        Projection projection = Projection.of(Crs.parse(system));
        assertThat(projection.toMap(longitude, latitude))
                .containsExactly(new double[] {x, y}, org.assertj.core.data.Offset.offset(3.0));
        assertThat(projection.toDegrees(x, y))
                .containsExactly(new double[] {longitude, latitude}, org.assertj.core.data.Offset.offset(1e-4));
    }

    @Test
    void aProjectionInKeysAgreesWithGdal() {
        long[] keys = {
            1, 1, 0, 7, 1024, 0, 1, 1, 2057, 34736, 1, 0, 3075, 0, 1, 8, 3078, 34736, 1, 1, 3079, 34736, 1, 2, 3084,
            34736, 1, 3, 3085, 34736, 1, 4
        };
        assertThat(Projection.of(new Crs(keys, new double[] {6370000, 30, 60, -97, 40}, ""))
                        .toMap(-90, 45))
                .containsExactly(new double[] {530758, 560987}, org.assertj.core.data.Offset.offset(1.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {3167, 29101, 4807, 1})
    void whatTheLibraryGetsWrongIsNotKnown(int code) {
        assertThat(Footprint.of(Place.NONE.withGrid(0, 1, 0, 0, 0, -1).withCrs(Crs.of(code)), BOUNDS))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "176,1,177,2; 100,600,100,100",
                "179,1,-179,2; 400,600,200,100",
                "-180,-90,180,90; 0,0,1000,800",
                "-176,7.5,-100,50; 900,0,100,50",
                "10,1,11,2; null"
            })
    void aBoxMayCrossTheDateLineOrTheEdge(String box, String expected) {
        assertThat(pixels(Place.NONE.withGrid(175, 0.01, 0, 8, 0, -0.01).withCrs(Crs.of(4326)), box))
                .isEqualTo(expected);
    }

    @Test
    void anImageOfThePoleHasEveryLongitude() {
        Place place = Place.NONE.withGrid(-500_000, 1000, 0, 400_000, 0, -1000).withCrs(Crs.of(3413));
        // GDAL puts 89 degrees north 108.3 km from the pole.
        assertThat(pixels(place, "-180,89,180,90")).isEqualTo("391,291,218,218");
    }

    /** Turned by 45 degrees, and with hills that shift the columns by tens of pixels. */
    private static double[] ground(double x, double y, int seed) {
        double shifted = x + 30 * new Random(seed + (int) (31 * x + 977 * y)).nextDouble();
        return new double[] {Box.near(179.97 + 1e-4 * (shifted - y), 0), 20 + 1e-4 * (shifted + y)};
    }

    @Property(tries = 20, seed = "1")
    void aBoxAtAControlPointFindsIt(
            @ForAll @IntRange(min = 1, max = 999) int seed, @ForAll @IntRange(min = 0, max = 98) int point) {
        double[] points = IntStream.range(0, 99)
                .mapToObj(i -> new double[] {i % 11 * 100, i / 11 * 100})
                .flatMapToDouble(at -> DoubleStream.of(
                        at[0], at[1], 0, ground(at[0], at[1], seed)[0], ground(at[0], at[1], seed)[1], 0))
                .toArray();
        Footprint footprint = Footprint.of(Place.NONE.withPoints(points).withCrs(Crs.of(4326)), BOUNDS);
        double[] at = Arrays.copyOfRange(points, 6 * point, 6 * point + 6);
        Region found = footprint.pixelsOf(new Box(at[3] - 1e-4, at[4] - 1e-4, at[3] + 1e-4, at[4] + 1e-4));
        assertThat(Math.hypot(found.x + found.width / 2.0 - at[0], found.y + found.height / 2.0 - at[1]))
                .isLessThan(3);
        assertThat(found.area()).isLessThan(50);
        assertThat(footprint.pixelsOf(Box.parse("179.89,20,179.9,20.01")))
                .as("beside the turned image")
                .isNull();
    }

    @Test
    void polynomialsServeWhereThereIsNothingElse() {
        double[] rpc = Arrays.copyOf(new double[] {0, 0, 399.5, 499.5, 48, 11, 0, 400, 500, 0.4, 0.5, 1}, 92);
        rpc[14] = -1;
        rpc[32] = rpc[53] = rpc[72] = 1;
        assertThat(pixels(Place.NONE.withPolynomials(rpc), "11,48,11.1,48.2")).isEqualTo("500,200,100,200");
        assertThat(pixels(Place.NONE.withPolynomials(rpc).coarser(4, 2), "11,48,11.1,48.2"))
                .isEqualTo("125,100,25,100");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2,3",
                "1,4,3,2",
                "3,2,1,4",
                "a,2,3,4",
                "1,2,3,91",
                "1,2,3,4,5",
                "690000,5300000,700000,5400000"
            })
    void aBoxThatIsNoneIsRefused(String text) {
        assertThatThrownBy(() -> Box.parse(text)).hasMessageContaining("west,south,east,north");
    }
}
