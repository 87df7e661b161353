package org.speckless.io.tiff;

/** The values of the tag that says what the bands mean. */
final class Photometric {
    static final int MIN_IS_WHITE = 0;
    static final int MIN_IS_BLACK = 1;
    static final int RGB = 2;
    static final int PALETTE = 3;
    static final int MASK = 4;
    static final int YCBCR = 6;

    private Photometric() {}

    static String nameOfUnsupported(long code) {
        switch ((int) code) {
            case 5:
                return "CMYK colour";
            case YCBCR:
                return "YCbCr colour";
            case 8:
            case 9:
            case 10:
                return "L*a*b* colour";
            default:
                return "photometric interpretation " + code;
        }
    }
}
