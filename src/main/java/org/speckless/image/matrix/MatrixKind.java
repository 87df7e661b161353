package org.speckless.image.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A Hermitian matrix, stored as its upper triangle, row by row, with each real part before its imaginary one. */
public enum MatrixKind {
    C2,
    C3,
    C4,
    T2,
    T3,
    T4;

    private static final double HALF_ROOT = Math.sqrt(0.5);

    public final int order = name().charAt(1) - '0';

    /** How many real numbers it holds. */
    public final int elements = order * order;

    /** The element of the diagonal, or the real part beside it, for a row that is not below the column. */
    public int at(int row, int column) {
        return row * (2 * order - row) + Math.max(0, 2 * (column - row) - 1);
    }

    public int[] diagonal() {
        return IntStream.range(0, order).map(i -> at(i, i)).toArray();
    }

    public boolean isDiagonal(int element) {
        return IntStream.of(diagonal()).anyMatch(own -> own == element);
    }

    /** T11, T12_real, T12_imag and so on. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (int row = 1; row <= order; row++) {
            names.add(name().substring(0, 1) + row + row);
            for (int column = row + 1; column <= order; column++) {
                String stem = name().substring(0, 1) + row + column;
                Collections.addAll(names, stem + "_real", stem + "_imag");
            }
        }
        return names;
    }

    /** Entry (row, column) of the whole matrix, from its stored elements. */
    public double real(double[] matrix, int row, int column) {
        return matrix[at(Math.min(row, column), Math.max(row, column))];
    }

    public double imaginary(double[] matrix, int row, int column) {
        return row == column ? 0 : row < column ? matrix[at(row, column) + 1] : -matrix[at(column, row) + 1];
    }

    /** Adds weight × k kᴴ. */
    public void addProduct(double[] real, double[] imaginary, double weight, double[] matrix) {
        for (int i = 0; i < order; i++) {
            matrix[at(i, i)] += weight * (real[i] * real[i] + imaginary[i] * imaginary[i]);
            for (int j = i + 1; j < order; j++) {
                matrix[at(i, j)] += weight * (real[i] * real[j] + imaginary[i] * imaginary[j]);
                matrix[at(i, j) + 1] += weight * (imaginary[i] * real[j] - real[i] * imaginary[j]);
            }
        }
    }

    /** The rows that make its scattering vector from HH, HV, VH and VV; not for two channels, which may be any. */
    public double[][] fromChannels() {
        double h = HALF_ROOT;
        switch (this) {
            case C3:
                return new double[][] {{1, 0, 0, 0}, {0, h, h, 0}, {0, 0, 0, 1}};
            case T3:
                return new double[][] {{h, 0, 0, h}, {h, 0, 0, -h}, {0, h, h, 0}};
            case C4:
                return new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
            default:
                throw new IllegalArgumentException(this + " is no real combination of four channels.");
        }
    }

    /** For each of its elements, the weights of another kind's, by U M Uᵀ. Both must have rows fromChannels. */
    double[][] fromElementsOf(MatrixKind other) {
        double[][] u = new double[order][other.order];
        for (int i = 0; i < order; i++) {
            double[] own = fromChannels()[i];
            Arrays.setAll(
                    u[i],
                    j -> IntStream.range(0, own.length)
                            .mapToDouble(c -> own[c] * other.fromChannels()[j][c])
                            .sum());
        }
        double[][] weights = new double[elements][other.elements];
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                for (int pair = 0; pair < other.elements; pair++) {
                    int k = pair / other.order;
                    int l = pair % other.order;
                    int source = other.at(Math.min(k, l), Math.max(k, l));
                    weights[at(i, j)][source] += u[i][k] * u[j][l];
                    if (i != j && k != l) {
                        weights[at(i, j) + 1][source + 1] += Math.signum(l - k) * u[i][k] * u[j][l];
                    }
                }
            }
        }
        return weights;
    }
}
