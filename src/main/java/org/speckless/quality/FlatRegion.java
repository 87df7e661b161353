package org.speckless.quality;

import java.util.Arrays;
import java.util.List;
import org.speckless.image.Area;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;
import org.speckless.image.job.Job;
import org.speckless.image.survey.Moments;

/** Finds the square of a noisy plane that varies least for its brightness. */
final class FlatRegion {
    private static final int SIDE = 32;

    private FlatRegion() {}

    /** The whole plane if no square is free of missing pixels and has noise in it. */
    static Area find(Plane intensity, Job job) {
        Region bounds = intensity.bounds();
        int half = SIDE / 2;
        List<Region> bands = bounds.cut(bounds.width, half);
        Moments[][] cells = new Moments[bounds.height / half][bounds.width / half];
        job.inParallel(cells.length, row -> {
            Tile band = intensity.read(bands.get(row));
            Arrays.setAll(cells[row], column -> cell(band, column * half, half));
        });
        Region best = bounds;
        double least = Double.POSITIVE_INFINITY;
        for (int row = 1; row < cells.length; row++) {
            for (int column = 1; column < cells[row].length; column++) {
                List<Moments> quarters = Arrays.asList(
                        cells[row - 1][column - 1], cells[row - 1][column], cells[row][column - 1], cells[row][column]);
                Moments square = Moments.combine(quarters);
                double variation = square.variance() / (square.mean() * square.mean());
                if (square.count() == SIDE * SIDE
                        && variation < least
                        && quarters.stream().allMatch(Moments::varies)) {
                    least = variation;
                    best = new Region((column - 1) * half, (row - 1) * half, SIDE, SIDE);
                }
            }
        }
        return Area.of(best);
    }

    private static Moments cell(Tile band, int left, int side) {
        Moments moments = new Moments();
        for (int y = 0; y < side; y++) {
            for (int x = left; x < left + side; x++) {
                moments.add(band.row(y)[x]);
            }
        }
        return moments;
    }
}
