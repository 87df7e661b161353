package org.speckless.command.sample;

import org.speckless.image.Plane;

/** Fields with hedges, a wood, a river and a town, beside the sea. */
final class Landscape {
    private enum Cover {
        WATER(0x285082),
        BUILDING(0xBE6E5A),
        STREET(0x969696),
        WOOD(0x28552D),
        HEDGE(0x325F32),
        FIELD(0x5A8C3C);

        private final int rgb;

        Cover(int rgb) {
            this.rgb = rgb;
        }

        int colour(int channel) {
            return (rgb >> (16 - 8 * channel)) & 255;
        }
    }

    static final int SHIP_DATE = 3;

    private static final double FIELD_WIDTH = 52;
    private static final double FIELD_HEIGHT = 38;

    private final double x;
    private final double y;
    /** The position on the fields' own grid, which is turned and bent a little. */
    private final double along;

    private final double across;
    private final Cover cover;

    private Landscape(double x, double y, int side) {
        this.x = x;
        this.y = y;
        across = (0.95 * y - 0.3 * x + 14 * Drawing.smooth(x / 130, y / 130, 1)) / FIELD_HEIGHT;
        along = (0.95 * x + 0.3 * y) / FIELD_WIDTH + Drawing.random(0, across, 2);
        cover = cover(side);
    }

    private Cover cover(int side) {
        double coast = side * 0.68 + 60 * Drawing.smooth(0, y / 90, 3) + 12 * Drawing.smooth(0, y / 20, 4) - 0.15 * y;
        double river = side * 0.62 + 34 * Math.sin(x / 47) + 30 * Drawing.smooth(x / 60, 0, 5) - 0.1 * x;
        if (x > coast || Math.abs(y - river) < 2 + x / 110) {
            return Cover.WATER;
        }
        if (Math.hypot(x - 0.56 * side, y - 0.33 * side) < side * (0.08 + 0.06 * Drawing.smooth(x / 30, y / 30, 6))) {
            return (x % 14 > 4 && y % 11 > 3) && Drawing.random(x / 5, y / 4, 7) > 0.45 ? Cover.BUILDING : Cover.STREET;
        }
        if (Drawing.smooth(x / 85, y / 85, 8) + 0.12 * Drawing.smooth(x / 14, y / 14, 9) > 0.83) {
            return Cover.WOOD;
        }
        return FIELD_HEIGHT * (across - Math.floor(across)) < 2.5 && Drawing.random(along, across, 10) > 0.45
                ? Cover.HEDGE
                : Cover.FIELD;
    }

    /** The mean intensity. The wind changes the sea, a ship passes on the fourth date, and fields are mown after the fifth. */
    static Plane backscatter(int side, int date) {
        return Drawing.of(side, (x, y) -> {
            boolean ship = date == SHIP_DATE && Math.abs(x - 0.87 * side) < 2 && Math.abs(y - 0.4 * side) < 5;
            return ship ? 4 : new Landscape(x, y, side).backscatter(date);
        });
    }

    private double backscatter(int date) {
        switch (cover) {
            case WATER:
                return 0.012 * (1 + 0.3 * (date % 3)) * (0.8 + 0.4 * Drawing.smooth(x / 70, y / 40, date));
            case BUILDING:
                return 0.4 + 2.5 * Math.pow(Drawing.random(x / 5, y / 4, 11), 3);
            case STREET:
                return 0.07;
            case FIELD:
                boolean mown = date > 4 && Drawing.random(along, across, 12) > 0.88;
                return 0.04 * Math.pow(6, Drawing.random(along, across, 13)) * (mown ? 0.25 : 1);
            default:
                return 0.22 + 0.2 * Drawing.smooth(x / 7, y / 7, 14);
        }
    }

    /** Red, green or blue, as from the air. */
    static Plane colour(int side, int channel) {
        int[] ripe = {205, 180, 100};
        return Drawing.of(side, (x, y) -> {
            Landscape ground = new Landscape(x, y, side);
            double share = ground.cover == Cover.FIELD ? Drawing.random(ground.along, ground.across, 13) : 0;
            return (1 - share) * ground.cover.colour(channel) + share * ripe[channel];
        });
    }
}
