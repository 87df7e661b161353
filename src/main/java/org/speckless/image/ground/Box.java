package org.speckless.image.ground;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;

/** A range of longitude and latitude, in degrees. Across 180°, its east is above 180. */
public final class Box {
    private static final int POINTS_ON_EDGE = 128;

    final double west;
    final double south;
    final double east;
    final double north;

    Box(double west, double south, double east, double north) {
        this.west = west;
        this.south = south;
        this.east = east;
        this.north = north;
    }

    public static Box parse(String text) {
        double[] sides = Stream.of(text.split(",", 5))
                .mapToDouble(word -> Words.toNumber(word, Double.NaN))
                .toArray();
        if (sides.length != 4
                || !(Math.abs(sides[0]) <= 360
                        && Math.abs(sides[2]) <= 360
                        && sides[0] != sides[2]
                        && -90 <= sides[1]
                        && sides[1] < sides[3]
                        && sides[3] <= 90)) {
            throw new BadInputException(
                    "bbox must be west,south,east,north in degrees, with south below north, such as 11.4,48.0,11.8,48.3, not "
                            + text + ".");
        }
        // A west beyond the east crosses 180°, but more often the two were swapped.
        if (sides[0] > sides[2] && sides[0] - sides[2] < 180) {
            throw new BadInputException(
                    "bbox has its west, " + Words.exact(sides[0]) + ", east of its east; give west,south,east,north.");
        }
        return new Box(sides[0], sides[1], sides[2] < sides[0] ? sides[2] + 360 : sides[2], sides[3]);
    }

    /** Of points in degrees, each taken within 180° of that longitude. NaN is passed over. */
    static Box around(List<double[]> points, double longitude) {
        List<double[]> known = points.stream()
                .filter(point -> Double.isFinite(point[0] + point[1]))
                .collect(Collectors.toList());
        java.util.DoubleSummaryStatistics across =
                known.stream().mapToDouble(point -> near(point[0], longitude)).summaryStatistics();
        java.util.DoubleSummaryStatistics up =
                known.stream().mapToDouble(point -> point[1]).summaryStatistics();
        return new Box(across.getMin(), up.getMin(), across.getMax(), up.getMax());
    }

    /** The same meridian, within 180° of the other. */
    static double near(double longitude, double other) {
        return other + Math.IEEEremainder(longitude - other, 360);
    }

    Box grown(double share) {
        double across = share * (east - west);
        double up = share * (north - south);
        return new Box(west - across, Math.max(-90, south - up), east + across, Math.min(90, north + up));
    }

    /** What lies in the other: up to two parts, since both may go round the Earth. */
    List<Box> within(Box other) {
        return DoubleStream.of(-720, -360, 0, 360, 720)
                .mapToObj(turn -> new Box(
                        Math.max(west + turn, other.west),
                        Math.max(south, other.south),
                        Math.min(east + turn, other.east),
                        Math.min(north, other.north)))
                .filter(part -> part.west < part.east && part.south < part.north)
                .collect(Collectors.toList());
    }

    /** Many points, once round its edges, which a map bends. */
    List<double[]> outline() {
        double[][] corners = {{west, south}, {east, south}, {east, north}, {west, north}, {west, south}};
        return IntStream.range(0, 4 * POINTS_ON_EDGE)
                .mapToObj(i -> {
                    double[] from = corners[i / POINTS_ON_EDGE];
                    double[] to = corners[i / POINTS_ON_EDGE + 1];
                    double share = (double) (i % POINTS_ON_EDGE) / POINTS_ON_EDGE;
                    return new double[] {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])};
                })
                .collect(Collectors.toList());
    }

    @Override
    public String toString() {
        return DoubleStream.of(
                        west > 180 ? west - 360 : west,
                        south,
                        east > 180 && east - west < 360 ? east - 360 : east,
                        north)
                .mapToObj(side -> String.format(Locale.ROOT, "%.4f", side).replaceFirst("\\.?0+$", ""))
                .collect(Collectors.joining(","));
    }
}
