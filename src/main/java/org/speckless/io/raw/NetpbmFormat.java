package org.speckless.io.raw;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speckless.image.meta.Description;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Volume;
import org.speckless.io.source.BulkInputStream;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;

/** PGM and PPM, in bytes or as text. */
public final class NetpbmFormat implements Format {
    @Override
    public boolean recognises(Location location, String head) {
        return head.matches("(?s)P[2356]\\s+[#\\d].*");
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        String head = file.text(0, 1 << 16);
        Matcher word = Pattern.compile("#[^\r\n]*|(\\d{1,9})").matcher(head).region(2, head.length());
        long[] numbers = new long[3];
        for (int found = 0; found < numbers.length; found += word.group(1) == null ? 0 : 1) {
            if (!word.find()) {
                throw file.damaged("its header ends early");
            }
            numbers[found] = word.group(1) == null ? 0 : Long.parseLong(word.group(1));
        }
        int channels = head.charAt(1) == '3' || head.charAt(1) == '6' ? 3 : 1;
        SampleFormat format = numbers[2] > 255 ? SampleFormat.UINT16 : SampleFormat.UINT8;
        Volume volume =
                new Volume("cxy", new long[] {channels, numbers[0], numbers[1]}, format, ByteOrder.BIG_ENDIAN, file);
        Raster raster = head.charAt(1) > '4'
                ? volume.read(file, word.end() + 1L, opening)
                : volume.read(
                        opening.unpacked(file, word.end(), volume.bytes(), text -> parsed(text, format.bytes)),
                        0,
                        opening);
        return raster.described(
                image -> image.colour = channels == 3 ? Description.Colour.RGB : Description.Colour.GREY);
    }

    /** The numbers of a text, as big-endian samples of that size. */
    private static InputStream parsed(InputStream text, int size) {
        java.io.StreamTokenizer words =
                new java.io.StreamTokenizer(new java.io.InputStreamReader(text, StandardCharsets.ISO_8859_1));
        words.commentChar('#');
        return new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int most) throws IOException {
                int count = 0;
                while (count + size <= most && words.nextToken() == java.io.StreamTokenizer.TT_NUMBER) {
                    for (int i = size - 1; i >= 0; i--) {
                        bytes[offset + count++] = (byte) ((int) words.nval >> (8 * i));
                    }
                }
                return count == 0 ? -1 : count;
            }
        };
    }
}
