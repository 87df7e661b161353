package org.speckless.io.picture;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.speckless.image.meta.Spacing;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.source.Bytes;

/** Where an AVI's frames lie and when they come, which ImageJ does not tell. */
final class AviLayout {
    private static final int HEADER = 8;
    private static final int FOUR_LETTERS = 4;
    private static final int BITMAP_HEADER = 40;

    /** The start, the size and the tick of each frame. An empty chunk only lets a tick pass. */
    final List<long[]> frames = new ArrayList<>();

    String codec = "";
    int bits;

    AviLayout(Bytes file) {
        String stream = "";
        boolean isVideo = false;
        long ticks = 0;
        long chunks = 0;
        for (long position = 0; position + HEADER <= file.length(); ) {
            file.limited(++chunks, 8L * Limits.PLANES, "chunks");
            String name = file.text(position, FOUR_LETTERS);
            long size =
                    Integer.toUnsignedLong(file.read(position + FOUR_LETTERS, Integer.BYTES, ByteOrder.LITTLE_ENDIAN)
                            .getInt());
            position += HEADER;
            if (name.equals("strh")) {
                isVideo = codec.isEmpty() && file.text(position, FOUR_LETTERS).equals("vids");
            } else if (name.equals("strf") && isVideo) {
                bits = file.read(position, BITMAP_HEADER, ByteOrder.LITTLE_ENDIAN)
                        .getChar(14);
                codec = file.text(position + 16, FOUR_LETTERS);
            } else if (name.matches("\\d\\dd[bc]") && name.startsWith(stream)) {
                stream = name.substring(0, 2);
                if (size > 0) {
                    frames.add(new long[] {position, size, ticks});
                }
                ticks++;
            }
            // A list's chunks follow its name.
            position += name.equals("RIFF") || name.equals("LIST") ? FOUR_LETTERS : size + size % 2;
        }
    }

    /** The mean, with a note if they vary. */
    double ticksBetweenFrames(Opening opening) {
        double[] steps = IntStream.range(1, frames.size())
                .mapToDouble(i -> frames.get(i)[2] - frames.get(i - 1)[2])
                .toArray();
        return steps.length == 0 ? 1 : Spacing.meanInterval(steps, opening::note);
    }
}
