package org.speckless.image.matrix;

/** The lower triangular L with L Lᴴ = M. One of these serves one thread, for one matrix after another. */
public final class Cholesky {
    public final double[][] real;
    public final double[][] imaginary;
    private final MatrixKind kind;

    public Cholesky(MatrixKind kind) {
        this.kind = kind;
        real = new double[kind.order][kind.order];
        imaginary = new double[kind.order][kind.order];
    }

    /**
     * Factors the matrix with a share of its trace added to its diagonal. False if that has a negative eigenvalue, and
     * the column that shows it is then 0.
     */
    public boolean factor(double[] matrix, double share) {
        double lift = 0;
        for (int i = 0; i < kind.order; i++) {
            lift += share * matrix[kind.at(i, i)];
        }
        boolean isValid = true;
        for (int j = 0; j < kind.order; j++) {
            double inverse = 0;
            for (int i = j; i < kind.order; i++) {
                double re = kind.real(matrix, i, j) + (i == j ? lift : 0);
                double im = kind.imaginary(matrix, i, j);
                for (int k = 0; k < j; k++) {
                    re -= real[i][k] * real[j][k] + imaginary[i][k] * imaginary[j][k];
                    im -= imaginary[i][k] * real[j][k] - real[i][k] * imaginary[j][k];
                }
                inverse = i == j && re > 0 ? 1 / Math.sqrt(re) : inverse;
                isValid &= inverse > 0 || (re == 0 && im == 0);
                real[i][j] = re * inverse;
                imaginary[i][j] = im * inverse;
            }
        }
        return isValid;
    }
}
