package org.speckless.image;

import java.util.List;
import java.util.function.UnaryOperator;

/** Lets several steps read a costly plane that is computed once for each tile, with no scratch space. */
public final class HeldPlane {
    private static final int PIECE_WIDTH = 768;
    private static final int PIECE_HEIGHT = 256;

    private HeldPlane() {}

    /** steps(source), where the steps together reach no further than the halo. They run on pieces that fit a cache. */
    public static Plane through(Plane source, int halo, UnaryOperator<Plane> steps) {
        Region bounds = source.bounds();
        return source.reaching(halo, out -> {
            Tile held = source.read(out.region().grown(halo).overlap(bounds));
            Plane result = steps.apply(new Plane(bounds.width, bounds.height, held::copyTo));
            List<Region> pieces = out.region().cut(PIECE_WIDTH, PIECE_HEIGHT);
            if (pieces.size() == 1) {
                result.fill(out);
            } else {
                pieces.forEach(piece -> result.read(piece).copyTo(out));
            }
        });
    }
}
