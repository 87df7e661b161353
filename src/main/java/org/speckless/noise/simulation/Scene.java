package org.speckless.noise.simulation;

import org.speckless.image.Plane;
import org.speckless.image.Region;

/** Clean pictures whose truth is known. Each is drawn on 256 × 256 pixels and repeats beyond. */
public enum Scene {
    /** 100 everywhere. */
    FLAT {
        @Override
        float level(int x, int y) {
            return 100;
        }
    },
    /** A square, a disc, a tilted rectangle and a line three pixels wide: edges at every angle, and corners. */
    SHAPES {
        @Override
        float level(int x, int y) {
            double along = (x - 64) * Math.cos(TILT) + (y - 190) * Math.sin(TILT);
            double across = (y - 190) * Math.cos(TILT) - (x - 64) * Math.sin(TILT);
            if (inside(x, y, 16, 16, 96, 96) || inside(x, y, 131, 131, 3, 119)) {
                return 160;
            }
            if (Math.abs(along) < 36 && Math.abs(across) < 30) {
                return 200;
            }
            return (x - 184) * (x - 184) + (y - 64) * (y - 64) < 44 * 44 ? 40 : 80;
        }
    },
    /** Quarters of bright and dark lines 1 to 4 pixels wide, of diagonals, of point targets and of a chequerboard. */
    DETAILS {
        @Override
        float level(int x, int y) {
            int u = x % 128;
            int v = y % 128;
            if (!inside(u, v, 8, 8, 112, 112)) {
                return 60;
            }
            if (y < 128) {
                return x < 128 ? lines(u, v) : lines((u + v) % 128, v);
            }
            if (x < 128) {
                int side = 1 + v / 32;
                return inside(u % 32, v % 32, 15, 15, side, side) ? 120 << (u / 32) : 60;
            }
            return ((u - 8) / 28 + (v - 8) / 28) % 2 == 0 ? 150 : 30;
        }
    };

    public static final int USUAL_LEVEL = 100;
    private static final int SIDE = 256;
    private static final double TILT = 0.5;

    abstract float level(int x, int y);

    public Plane draw(int width, int height) {
        return new Plane(width, height, tile -> {
            Region region = tile.region();
            for (int y = 0; y < region.height; y++) {
                for (int x = 0; x < region.width; x++) {
                    tile.row(y)[x] = level((region.x + x) % SIDE, (region.y + y) % SIDE);
                }
            }
        });
    }

    private static float lines(int across, int along) {
        boolean onLine = across % 32 >= 15 && across % 32 < 16 + across / 32;
        if (!onLine) {
            return 60;
        }
        return along < 64 ? 180 : 15;
    }

    private static boolean inside(int x, int y, int left, int top, int width, int height) {
        return x >= left && x < left + width && y >= top && y < top + height;
    }
}
