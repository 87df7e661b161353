package org.speckless.io.jpeg;

/** Full-range luma and chroma (ITU-T T.871), which is JPEG's YCbCr and DICOM's YBR_FULL. */
public final class Ycc {
    private Ycc() {}

    /** Red, green or blue, from chroma whose grey is 0. */
    public static double colour(int part, double luma, double blue, double red) {
        return luma + (part == 0 ? 1.402 * red : part == 2 ? 1.772 * blue : -0.344136 * blue - 0.714136 * red);
    }

    static void toRgb(byte[] samples) {
        for (int at = 0; at < samples.length; at += 3) {
            int luma = samples[at] & 0xFF;
            int blue = (samples[at + 1] & 0xFF) - 128;
            int red = (samples[at + 2] & 0xFF) - 128;
            for (int part = 0; part < 3; part++) {
                samples[at + part] = (byte) Math.max(0, Math.min(255, (int) (colour(part, luma, blue, red) + 0.5)));
            }
        }
    }
}
