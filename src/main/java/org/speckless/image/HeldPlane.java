package org.speckless.image;

import java.util.List;
import java.util.function.UnaryOperator;

/** Lets several steps read a costly plane that is computed once for each tile, with no scratch space. */
public final class HeldPlane {
    private static final int PIECE_WIDTH = 768;
    private static final int PIECE_HEIGHT = 256;

    private HeldPlane() {}

    /** The source, computed now within a region, beyond which it must not be read. */
    private static Plane of(Plane source, Region region) {
        return of(source.read(region.overlap(source.bounds())), source.bounds());
    }

    /** A plane of which only the tile is read. */
    public static Plane of(Tile tile, Region bounds) {
        return new Plane(bounds.width, bounds.height, tile::copyTo);
    }

    /** steps(source), where the steps together reach no further than the halo. They run on pieces that fit a cache. */
    public static Plane through(Plane source, int halo, UnaryOperator<Plane> steps) {
        return source.reaching(halo, out -> {
            Plane result = steps.apply(of(source, out.region().grown(halo)));
            List<Region> pieces = out.region().cut(PIECE_WIDTH, PIECE_HEIGHT);
            if (pieces.size() == 1) {
                result.fill(out);
            } else {
                pieces.forEach(piece -> result.read(piece).copyTo(out));
            }
        });
    }
}
