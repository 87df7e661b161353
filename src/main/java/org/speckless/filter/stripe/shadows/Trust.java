package org.speckless.filter.stripe.shadows;

import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.order.window.Robust;

/** How far each step is taken for a stripe's, from 0 to 1. Those far above the others are the scene's own edges. */
final class Trust {
    /** A step of this many usual ones is trusted by half. */
    private static final float EDGE = 6;

    /** The neighbourhood of a step, in lines and in blocks. */
    private static final int LINES = 64;

    private static final int BLOCKS = 8;

    private Trust() {}

    static Tile full(Tile steps) {
        return of(steps, 0, (x, y) -> 0);
    }

    static Tile belowUsual(Tile steps, float usualStep) {
        return of(steps, 0, (x, y) -> steps.row(y)[x] / usualStep);
    }

    /**
     * Stripes come in crowds, so a step of a first fit is judged against the median of those around it.
     *
     * @param least the trust that is left to any step
     */
    static Tile amongNeighbours(Tile steps, ShadowFit first, double leniency, double least) {
        Region all = new Region(0, 0, steps.width(), steps.height());
        double overall = Math.max(Float.MIN_NORMAL, median(steps, first, all));
        double[][] ofCell = new double[(all.height + LINES - 1) / LINES][(all.width + BLOCKS - 1) / BLOCKS];
        for (Region cell : all.cut(BLOCKS, LINES)) {
            ofCell[cell.y / LINES][cell.x / BLOCKS] = Math.max(overall, median(steps, first, cell));
        }
        return of(
                steps,
                least,
                (x, y) -> first.step(x, y) / leniency / between(ofCell, (x + 0.5) / BLOCKS, (y + 0.5) / LINES));
    }

    private static double median(Tile steps, ShadowFit fit, Region cell) {
        double[] sizes = new double[cell.width * cell.height];
        int count = 0;
        for (int y = cell.y; y < cell.y + cell.height; y++) {
            for (int x = cell.x; x < cell.x + cell.width; x++) {
                sizes[count] = Math.abs(fit.step(x, y));
                count += Math.abs(steps.row(y)[x]) > 0 ? 1 : 0;
            }
        }
        return count == 0 ? 0 : Robust.median(sizes, count);
    }

    /** Interpolates between the cells' centres. */
    private static double between(double[][] cells, double x, double y) {
        double place = Math.max(0, y - 0.5);
        double above = between(cells[(int) place], x);
        return above + (place - (int) place) * (between(cells[Math.min(cells.length - 1, (int) place + 1)], x) - above);
    }

    private static double between(double[] cells, double x) {
        double place = Math.max(0, x - 0.5);
        double left = cells[(int) place];
        return left + (place - (int) place) * (cells[Math.min(cells.length - 1, (int) place + 1)] - left);
    }

    /** A step's size, in usual ones. */
    @FunctionalInterface
    private interface Size {
        double at(int block, int line);
    }

    private static Tile of(Tile steps, double least, Size size) {
        Tile trust = new Tile(steps.region());
        for (int y = 0; y < steps.height() - 1; y++) {
            for (int x = 0; x < steps.width(); x++) {
                double edge = size.at(x, y) / EDGE;
                double share = Math.max(least, 1 / (1 + edge * edge * edge * edge));
                trust.row(y)[x] = Float.isFinite(steps.row(y)[x]) ? (float) share : 0;
            }
        }
        return trust;
    }
}
