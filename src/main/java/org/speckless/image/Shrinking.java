package org.speckless.image;

/** A smaller copy of a plane. */
public final class Shrinking {
    private Shrinking() {}

    /** Each pixel is the mean of the valid ones in a square of that side, and missing if there are none. */
    public static Plane by(int side, Plane plane) {
        Region bounds = plane.bounds();
        return new Plane((bounds.width + side - 1) / side, (bounds.height + side - 1) / side, tile -> {
            for (int y = 0; y < tile.height(); y++) {
                Region rows =
                        new Region(side * tile.region().x, side * (tile.region().y + y), side * tile.width(), side);
                average(plane.read(rows.overlap(bounds)), side, tile.row(y));
            }
        });
    }

    private static void average(Tile rows, int side, float[] means) {
        for (int left = 0; left < rows.width(); left += side) {
            double sum = 0;
            int count = 0;
            for (int y = 0; y < rows.height(); y++) {
                float[] row = rows.row(y);
                for (int x = left; x < Math.min(rows.width(), left + side); x++) {
                    sum += Float.isNaN(row[x]) ? 0 : row[x];
                    count += Float.isNaN(row[x]) ? 0 : 1;
                }
            }
            means[left / side] = (float) (sum / count);
        }
    }
}
