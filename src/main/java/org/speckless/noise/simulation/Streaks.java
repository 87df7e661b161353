package org.speckless.noise.simulation;

import org.speckless.image.Region;
import org.speckless.image.Tile;

/** The streaks that scattered particles cast down a picture. They multiply it. */
final class Streaks {
    static final Streaks CURTAINS = new Streaks(4, 96, 160, 0, 0, true);
    static final Streaks SHADOWS = new Streaks(8, 384, 800, 0.003, 0.035, false);

    /** A streak ends this many of its widths from its middle. */
    private static final double REACH = 3;

    private static final double THINNEST = 0.6;
    private static final double WIDEST = 2;

    /** The rows over which a streak sets in. */
    private static final double ONSET = 4;

    private final int cellWidth;
    private final int cellHeight;
    private final double longest;
    private final double widening;
    private final double fan;
    private final boolean mayBrighten;

    /** A cell holds one particle at most. The fan is the slope of the streaks at the picture's sides. */
    private Streaks(int cellWidth, int cellHeight, double longest, double widening, double fan, boolean mayBrighten) {
        this.cellWidth = cellWidth;
        this.cellHeight = cellHeight;
        this.longest = longest;
        this.widening = widening;
        this.fan = fan;
        this.mayBrighten = mayBrighten;
    }

    /** @param depth the typical logarithm of a streak's factor at its start */
    void cast(Tile tile, int pictureWidth, double depth, double share, long seed) {
        Region region = tile.region();
        Tile logarithms = new Tile(region);
        double margin = REACH * (WIDEST + widening * longest) + fan * longest;
        Draws draws = new Draws(seed);
        for (int row = cell(region.y - longest, cellHeight); row <= cell(region.y + region.height, cellHeight); row++) {
            int last = cell(region.x + region.width + margin, cellWidth);
            for (int column = cell(region.x - margin, cellWidth); column <= last; column++) {
                if (draws.at(column, row).uniform() < share) {
                    double x = (column + draws.uniform()) * cellWidth;
                    double y = (row + draws.uniform()) * cellHeight;
                    double own = depth * draws.normal();
                    double slope = fan * Math.max(-1, Math.min(1, 2 * x / pictureWidth - 1));
                    add(logarithms, x, y, slope, mayBrighten ? own : -Math.abs(own), draws);
                }
            }
        }
        for (int y = 0; y < region.height; y++) {
            for (int x = 0; x < region.width; x++) {
                tile.row(y)[x] *= (float) Math.exp(logarithms.row(y)[x]);
            }
        }
    }

    private static int cell(double place, int side) {
        return (int) Math.floor(place / side);
    }

    private void add(Tile sum, double startX, double startY, double slope, double depth, Draws draws) {
        Region region = sum.region();
        double length = longest * (1 + 2 * draws.uniform()) / 3;
        double firstWidth = THINNEST + (WIDEST - THINNEST) * draws.uniform();
        int bottom = (int) Math.min(region.y + region.height, Math.ceil(startY + length));
        for (int y = (int) Math.max(region.y, Math.ceil(startY)); y < bottom; y++) {
            double behind = y - startY;
            double middle = startX + slope * behind;
            double width = firstWidth + widening * behind;
            double here = depth * Math.min(1, behind / ONSET) * (1 - behind / length);
            int right = (int) Math.min(region.x + region.width, Math.ceil(middle + REACH * width));
            for (int x = (int) Math.max(region.x, Math.ceil(middle - REACH * width)); x < right; x++) {
                sum.row(y - region.y)[x - region.x] +=
                        (float) (here * Math.exp(-Math.pow((x - middle) / width, 2) / 2));
            }
        }
    }
}
