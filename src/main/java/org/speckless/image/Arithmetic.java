package org.speckless.image;

import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.speckless.image.rows.FloatRows;
import org.speckless.image.rows.Logarithms;
import org.speckless.image.rows.Rows;

/** Formulas on whole planes, computed as their tiles are asked for. Missing pixels stay missing. */
public interface Arithmetic {
    /** Changes the first n values of a row in place. */
    @FunctionalInterface
    interface RowChange {
        void apply(float[] row, int n);
    }

    /** Changes the first n values of a row in place, given another plane's. */
    @FunctionalInterface
    interface RowZip {
        void apply(float[] row, float[] other, int n);
    }

    /** A value from the values of three planes. */
    @FunctionalInterface
    interface Ternary {
        double apply(double first, double second, double third);
    }

    /** This plane with each tile changed in place. */
    Plane then(Consumer<Tile> change);

    default Plane mapRows(RowChange change) {
        return then(tile -> {
            for (int y = 0; y < tile.height(); y++) {
                change.apply(tile.row(y), tile.width());
            }
        });
    }

    /** Convenient, but a call for each pixel: hot paths use mapRows. */
    default Plane map(DoubleUnaryOperator change) {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = (float) change.applyAsDouble(row[x]);
            }
        });
    }

    default Plane plus(float offset) {
        return mapRows((row, n) -> FloatRows.add(row, offset, n));
    }

    default Plane plus(Plane other, double factor) {
        float weight = (float) factor;
        return zipRows(other, (row, added, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] += weight * added[x];
            }
        });
    }

    default Plane times(double factor) {
        float multiplier = Rows.toFloat(factor);
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] *= multiplier;
            }
        });
    }

    default Plane times(Plane other) {
        return zipRows(other, (row, factors, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] *= factors[x];
            }
        });
    }

    default Plane over(Plane other) {
        return zipRows(other, (row, divisors, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] /= divisors[x];
            }
        });
    }

    /** The natural logarithm of the values, each first raised to the floor. */
    default Plane log(double floor) {
        return atLeast((float) floor).mapRows(Logarithms::log);
    }

    default Plane sqrt() {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = (float) Math.sqrt(row[x]);
            }
        });
    }

    default Plane squared() {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] *= row[x];
            }
        });
    }

    default Plane atLeast(float floor) {
        return mapRows((row, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = Math.max(row[x], floor);
            }
        });
    }

    /** This plane, moved a share of the way to the other. */
    default Plane mix(Plane other, double share) {
        float step = (float) share;
        return zipRows(other, (row, target, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] += step * (target[x] - row[x]);
            }
        });
    }

    default Plane exp() {
        return mapRows(Logarithms::exp);
    }

    default Plane zipRows(Plane second, RowZip change) {
        return then(tile -> {
            Tile other = second.read(tile.region());
            for (int y = 0; y < tile.height(); y++) {
                change.apply(tile.row(y), other.row(y), tile.width());
            }
        });
    }

    default Plane zip(Plane second, DoubleBinaryOperator formula) {
        return zipRows(second, (row, other, n) -> {
            for (int x = 0; x < n; x++) {
                row[x] = (float) formula.applyAsDouble(row[x], other[x]);
            }
        });
    }

    default Plane zip(Plane second, Plane third, Ternary formula) {
        return then(tile -> {
            Tile b = second.read(tile.region());
            Tile c = third.read(tile.region());
            for (int y = 0; y < tile.height(); y++) {
                float[] row = tile.row(y);
                for (int x = 0; x < tile.width(); x++) {
                    row[x] = (float) formula.apply(row[x], b.row(y)[x], c.row(y)[x]);
                }
            }
        });
    }

    /** This plane, missing wherever the other is. */
    default Plane missingLike(Plane other) {
        return zip(other, (value, model) -> Double.isNaN(model) ? model : value);
    }

    /** This plane, with the other's pixels where its own are missing. */
    default Plane orElse(Plane other) {
        return then(tile -> {
            if (tile.hasMissing()) {
                Tile substitute = other.read(tile.region());
                for (int y = 0; y < tile.height(); y++) {
                    float[] row = tile.row(y);
                    for (int x = 0; x < tile.width(); x++) {
                        row[x] = Float.isNaN(row[x]) ? substitute.row(y)[x] : row[x];
                    }
                }
            }
        });
    }
}
