package org.speckless.io.radar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Lattice;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.meta.Scale;
import org.speckless.io.Opening;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.text.Xml;

/** The calibration and thermal noise of one of Sentinel-1's measurements, read from their files when they are needed. */
final class ProductTables {
    /** The first version of ESA's processor that gave the noise in squared numbers. */
    private static final double FIRST_IN_NUMBERS = 2.5;

    /** In dB of sigma0. Real tables go down to about -32. */
    private static final double QUIETEST = -40;

    private final Location folder;
    private final String stem;
    private final Region bounds;
    private final Opening opening;
    private @Nullable Xml calibration;

    /** The stem is that of the measurement's name. */
    ProductTables(Location product, String stem, Region bounds, Opening opening) {
        folder = product.child("annotation").child("calibration");
        this.stem = stem;
        this.bounds = bounds;
        this.opening = opening;
    }

    private Bytes file(String kind) {
        Location file = folder.child(kind + "-" + stem + ".xml");
        if (!file.isFile()) {
            throw new BadInputException(file + " is missing, so the product "
                    + (kind.equals("noise")
                            ? "has no noise to subtract; download it whole, or leave out subtract-noise."
                            : "cannot be calibrated; download it whole, or leave out calibrate."));
        }
        return opening.bytes(file);
    }

    private Xml calibration() {
        if (calibration == null) {
            calibration = Xml.read(file("calibration"));
        }
        return calibration;
    }

    /** From squared numbers to sigma0, beta0 or gamma0: a division by the square of the table. */
    UnaryOperator<Plane> calibrating(String quantity) {
        String name = quantity.equals("gamma0") ? "gamma" : quantity.replace("0", "Nought");
        List<Xml> vectors = calibration().all("calibrationVector");
        double[] lines = lines(vectors);
        double[][] pixels = lists(vectors, "pixel");
        double[][] values = lists(vectors, name);
        Lattice table = new Lattice(lines, pixels, values);
        if (!table.isUsable()
                || lines[0] >= bounds.height
                || pixels[0][0] >= bounds.width
                || Stream.of(values).flatMapToDouble(DoubleStream::of).anyMatch(value -> value <= 0)) {
            throw file("calibration").damaged("it has no usable table for " + quantity);
        }
        return plane -> table.apply(plane, (row, above, below, share) -> {
            for (int x = 0; x < above.length; x++) {
                double value = above[x] + share * (below[x] - above[x]);
                row[x] = (float) (row[x] / (value * value));
            }
        });
    }

    private static double[] lines(List<Xml> vectors) {
        return vectors.stream()
                .mapToDouble(vector -> vector.first("line").number(Double.NaN))
                .toArray();
    }

    private static double[][] lists(List<Xml> vectors, String name) {
        return vectors.stream().map(vector -> vector.first(name).numbers()).toArray(double[][]::new);
    }

    /**
     * In squared numbers.
     *
     * @param version that of ESA's processor
     */
    Plane noise(double version, @Nullable Bursts bursts) {
        Bytes file = file("noise");
        Xml xml = Xml.read(file);
        boolean isOld = xml.all("noiseRangeVector").isEmpty();
        List<Xml> vectors = xml.all(isOld ? "noiseVector" : "noiseRangeVector");
        double[][] pixels = lists(vectors, "pixel");
        double[][] values = lists(vectors, isOld ? "noiseLut" : "noiseRangeLut");
        double[] lines = bursts == null
                ? lines(vectors)
                : IntStream.range(0, vectors.size()).asDoubleStream().toArray();
        if (!new Lattice(lines, pixels, values).isUsable()
                || Stream.of(values).flatMapToDouble(DoubleStream::of).anyMatch(value -> value < 0)) {
            throw file.damaged("it has no usable table of noise along the range");
        }
        int[] rows = IntStream.range(0, lines.length)
                .filter(row -> DoubleStream.of(values[row]).anyMatch(value -> value > 0))
                .toArray();
        if (rows.length == 0) {
            throw file.damaged("its noise is 0 throughout");
        }
        IntStream.of(rows).forEach(row -> dropZeros(pixels, values, row));
        if (bursts != null) {
            double[] times = IntStream.of(rows)
                    .mapToDouble(row -> bursts.lineAt(vectors.get(row).first("azimuthTime"), file))
                    .toArray();
            lines = bursts.firstAndLastLines();
            int[] known = rows;
            rows = IntStream.range(0, lines.length)
                    .map(end -> known[bursts.nearest(end / 2, times)])
                    .toArray();
        } else {
            double[] all = lines;
            lines = IntStream.of(rows).mapToDouble(row -> all[row]).toArray();
        }
        Plane range = new Lattice(lines, picked(pixels, rows), picked(values, rows)).plane(bounds);
        return isOld ? range.times(oldFactor(version)) : alongAzimuth(range, xml.all("noiseAzimuthVector"), file);
    }

    private static double[][] picked(double[][] lists, int[] rows) {
        return IntStream.of(rows).mapToObj(row -> lists[row]).toArray(double[][]::new);
    }

    /** A zero means that there is no estimate, so the nearest ones serve. */
    private static void dropZeros(double[][] pixels, double[][] values, int row) {
        double[] nodes = pixels[row];
        double[] known = values[row];
        pixels[row] = IntStream.range(0, nodes.length)
                .filter(i -> known[i] > 0)
                .mapToDouble(i -> nodes[i])
                .toArray();
        values[row] = DoubleStream.of(known).filter(value -> value > 0).toArray();
    }

    /** The rule for the first processors' units misses by 20 dB on a real SLC of 2014. */
    void checkPlausible(Plane noise, double version) {
        double level = version < FIRST_IN_NUMBERS
                ? Scale.intensityToDb(calibrating("sigma0")
                        .apply(noise)
                        .read(bounds.middle(1))
                        .row(0)[0])
                : 0;
        if (level < QUIETEST) {
            throw file("noise")
                    .problem(
                            "gives a noise of " + Math.round(level)
                                    + " dB, far less than Sentinel-1 has, so its units are not known; leave out subtract-noise.");
        }
    }

    /** The first processors wrote their noise in other units. */
    private double oldFactor(double version) {
        if (!(version < FIRST_IN_NUMBERS)) {
            return 1;
        }
        double[] numbers = calibration().first("dn").numbers();
        if (numbers.length == 0 || !(numbers[0] > 0)) {
            throw file("calibration").damaged("it has no table dn, which the noise of so old a product needs");
        }
        double constant =
                stem.matches("(?i)(s1\\w-)?ew.*") ? 56065.87 : stem.matches("(?i)(s1\\w-)?iw.*") ? 75088.7 : Double.NaN;
        if (Double.isNaN(constant)) {
            throw file("noise")
                    .problem("is of a mode whose noise had unknown units before IPF 2.50; leave out subtract-noise.");
        }
        return constant * (version < 2.34 ? numbers[0] : numbers[0] * numbers[0]);
    }

    /** Each block of a swath has a factor for each line. */
    private Plane alongAzimuth(Plane range, List<Xml> blocks, Bytes file) {
        List<Region> extents = new ArrayList<>();
        List<Lattice> factors = new ArrayList<>();
        for (Xml block : blocks) {
            double left = block.first("firstRangeSample").number(0);
            double top = block.first("firstAzimuthLine").number(0);
            extents.add(new Region(
                    (int) left, (int) top, (int) (block.first("lastRangeSample").number(bounds.width) - left + 1), (int)
                            (block.first("lastAzimuthLine").number(bounds.height) - top + 1)));
            double[] values = block.first("noiseAzimuthLut").numbers();
            factors.add(new Lattice(
                    new double[1], new double[][] {block.first("line").numbers()}, new double[][] {values}));
            if (!factors.get(factors.size() - 1).isUsable()
                    || DoubleStream.of(values).anyMatch(value -> value < 0)) {
                throw file.damaged("it has no usable table of noise along the azimuth");
            }
        }
        return range.times(Plane.constant(bounds, 1).then(tile -> {
            for (int i = 0; i < extents.size(); i++) {
                Region part = extents.get(i).overlap(tile.region());
                int left = part.x - tile.region().x;
                for (int y = part.y; y < part.y + part.height && part.width > 0; y++) {
                    Arrays.fill(tile.row(y - tile.region().y), left, left + part.width, (float)
                            factors.get(i).at(y, 0));
                }
            }
        }));
    }
}
