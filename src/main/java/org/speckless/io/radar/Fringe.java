package org.speckless.io.radar;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.Tile;

/**
 * The ragged band of very low values inside the zeros at an old GRD's edges. Along each row and column it ends at the
 * first pixel that is brighter than the noise, so that inland water stays.
 */
final class Fringe {
    /** ESA's processor has left none since this version. */
    static final double MENDED_IN = 2.9;

    private static final int WIDEST = 500;
    private static final int FAINTEST = 30;

    /** Lines are searched this many at a time, and so many pixels deep. */
    private static final int STEP = 64;

    /** 1 where a pixel is bright enough to be data. */
    private final Plane passes;

    private final Region bounds;

    /** For the left, right, top and bottom edge: how deep it is in each line, by the line's number over STEP. */
    private final List<Map<Integer, int[]>> depths =
            Stream.generate(ConcurrentHashMap<Integer, int[]>::new).limit(4).collect(Collectors.toList());

    /** The amplitudes are the co-polarised ones, and the noise is in their squares. */
    Fringe(Plane amplitude, Plane noise) {
        passes = amplitude.zip(noise, (value, floor) -> value >= FAINTEST && value * value > floor ? 1 : 0);
        bounds = amplitude.bounds();
    }

    /** 0 in the fringe. */
    Plane mask() {
        return Plane.constant(bounds, 1).then(tile -> IntStream.range(0, 4).forEach(edge -> clear(edge, tile)));
    }

    /** The pixels of some lines that lie that far from an edge. */
    private Region strip(int edge, int firstLine, int lines, int depth, int thickness) {
        int across = edge < 2 ? bounds.width : bounds.height;
        Region strip = new Region(edge % 2 == 0 ? depth : across - depth - thickness, firstLine, thickness, lines);
        return (edge < 2 ? strip : strip.transposed()).overlap(bounds);
    }

    private int depthOf(int edge, int x, int y) {
        return edge == 0 ? x : edge == 1 ? bounds.width - 1 - x : edge == 2 ? y : bounds.height - 1 - y;
    }

    private void clear(int edge, Tile tile) {
        Region near =
                strip(edge, 0, Math.max(bounds.width, bounds.height), 0, WIDEST).overlap(tile.region());
        int first = edge < 2 ? near.y : near.x;
        int end = near.area() == 0 ? first : first + (edge < 2 ? near.height : near.width);
        for (int line = first; line < end; line++) {
            int depth = depths.get(edge).computeIfAbsent(line / STEP, group -> search(edge, group * STEP))[line % STEP];
            Region part = strip(edge, line, 1, 0, depth).overlap(near).shifted(-tile.region().x, -tile.region().y);
            for (int y = part.y; y < part.y + part.height && part.width > 0; y++) {
                Arrays.fill(tile.row(y), part.x, part.x + part.width, 0);
            }
        }
    }

    private int[] search(int edge, int firstLine) {
        int[] found = new int[STEP];
        Arrays.fill(found, WIDEST);
        for (int depth = 0; depth < WIDEST && IntStream.of(found).anyMatch(each -> each == WIDEST); depth += STEP) {
            Region strip = strip(edge, firstLine, STEP, depth, STEP);
            Tile tile = strip.area() == 0 ? new Tile(strip) : passes.read(strip);
            for (int i = 0; i < strip.area(); i++) {
                int x = strip.x + i % strip.width;
                int y = strip.y + i / strip.width;
                int line = (edge < 2 ? y : x) - firstLine;
                found[line] = tile.row(y - strip.y)[x - strip.x] > 0
                        ? Math.min(found[line], depthOf(edge, x, y))
                        : found[line];
            }
        }
        return found;
    }
}
