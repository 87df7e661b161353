package org.speckless.command.compare;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.speckless.filter.stripe.direction.Slant;
import org.speckless.image.HeldPlane;
import org.speckless.image.Plane;
import org.speckless.image.Tile;
import org.speckless.order.OrderStatistics;

/** How well a filter has removed stripes, which the figures for speckle do not tell. */
final class StripeFigures {
    private static final int HALF_LENGTH = 30;
    private static final int HALF_WIDTH = 8;

    private final Slant slant;
    private final Tile input;

    StripeFigures(Plane input, Slant slant) {
        this.slant = slant;
        this.input = inRows(input);
    }

    private Tile inRows(Plane plane) {
        Plane rows = slant.straightened(slant.turned(plane));
        return rows.read(rows.bounds());
    }

    /** Both are shares of what the input has, and the lower the better. The scene's own long lines count as stripes. */
    Map<String, Object> of(Plane filtered) {
        Tile result = inRows(filtered);
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("stripes_left", longAndThin(result) / longAndThin(input));
        figures.put("detail_taken", detailAlong(minus(result, input)) / detailAlong(input));
        return figures;
    }

    private static double longAndThin(Tile rows) {
        Tile lines = meansAlong(rows, HALF_LENGTH).transposed();
        return OrderStatistics.median(values(minus(lines, meansAlong(lines, HALF_WIDTH)))
                .map(Math::abs)
                .toArray());
    }

    private static double detailAlong(Tile rows) {
        return Math.sqrt(values(minus(meansAlong(rows, 1), meansAlong(rows, 3)))
                .map(value -> value * value)
                .average()
                .orElse(Double.NaN));
    }

    private static Tile meansAlong(Tile rows, int half) {
        Tile means = new Tile(rows.region());
        for (int y = 0; y < rows.height(); y++) {
            float[] row = rows.row(y);
            for (int x = 0; x < rows.width(); x++) {
                double sum = 0;
                int count = 0;
                for (int i = Math.max(0, x - half); i <= Math.min(rows.width() - 1, x + half); i++) {
                    sum += Float.isNaN(row[i]) ? 0 : row[i];
                    count += Float.isNaN(row[i]) ? 0 : 1;
                }
                means.row(y)[x] = Float.isNaN(row[x]) ? Float.NaN : (float) (sum / count);
            }
        }
        return means;
    }

    private static Tile minus(Tile some, Tile others) {
        return HeldPlane.of(some, some.region())
                .plus(HeldPlane.of(others, some.region()), -1)
                .read(some.region());
    }

    private static DoubleStream values(Tile tile) {
        float[] pixels = tile.flat();
        return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).filter(Double::isFinite);
    }
}
