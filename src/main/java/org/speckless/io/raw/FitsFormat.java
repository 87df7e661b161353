package org.speckless.io.raw;

import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.speckless.image.meta.Band;
import org.speckless.io.Format;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Turning;
import org.speckless.io.Volume;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.Location;
import org.speckless.io.text.Header;

/** The first picture of a FITS file, with its last row on top, as ImageJ and GDAL show it. */
public final class FitsFormat implements Format {
    private static final int CARD = 80;
    private static final int BLOCK = 2880;
    private static final int MOST_CARDS = 100_000;

    @Override
    public boolean recognises(Location location, String head) {
        return head.startsWith("SIMPLE  =");
    }

    @Override
    public Raster read(Location location, Opening opening) {
        Bytes file = opening.bytes(location);
        Header header = new Header(file);
        long position = 0;
        // An empty first part has its picture in the next.
        for (boolean ended = false; !ended || header.whole("NAXIS") == 0; position += CARD) {
            file.limited(position / CARD + 1, MOST_CARDS, "cards in its header");
            file.checkInside(position, CARD);
            String card = file.text(position, CARD);
            ended = card.trim().equals("END");
            if (card.charAt(8) == '=') {
                String value = card.substring(9).trim();
                // A slash starts a comment, but not within quotes.
                header.put(
                        card.substring(0, 8),
                        value.startsWith("'") ? value.substring(1).split("'", 2)[0] : value.split("/", 2)[0]);
            }
        }
        if (header.word("XTENSION").endsWith("table")) {
            throw file.unsupported("a table or a compressed picture", "funpack IN");
        }
        long start = (position + BLOCK - 1) / BLOCK * BLOCK;
        Volume volume = volume(header);
        Raster stored = volume.read(file, start, opening);
        if (file.length() - start - volume.bytes() >= 2L * BLOCK) {
            opening.note("Read only the first picture of the FITS file.");
        }
        if (header.has("CTYPE1")) {
            opening.note("The FITS file's world coordinates are not kept.");
        }
        Raster raster = stored.described(image -> {
            Band.Builder band = image.band(0);
            band.pack(header.number("BSCALE", 1), header.number("BZERO", 0));
            band.unit = header.text("BUNIT");
            band.nodata = header.has("BLANK") && header.whole("BITPIX") > 0
                    ? Double.valueOf(header.number("BLANK", 0))
                    : null;
        });
        Band band = raster.description().band(0);
        boolean unsigned = raster.format == SampleFormat.INT16 && band.factor == 1 && band.offset == 32768;
        return Turning.upright(unsigned ? raster.shifted(32768, SampleFormat.UINT16) : raster, Turning.UPSIDE_DOWN);
    }

    private static Volume volume(Header header) {
        long bits = header.whole("BITPIX");
        SampleFormat format = SampleFormat.of(
                bits < 0 ? SampleFormat.FLOAT : bits == 8 ? SampleFormat.UNSIGNED : SampleFormat.SIGNED,
                Math.abs(bits) / 8);
        if (format == null || header.whole("NAXIS") < 1) {
            throw header.file.damaged("its BITPIX or NAXIS is none of FITS's");
        }
        String letters = Volume.axes((int) Math.min(99, header.whole("NAXIS")), header.file);
        long[] sizes = IntStream.rangeClosed(1, letters.length())
                .mapToLong(axis -> header.whole("NAXIS" + axis))
                .toArray();
        return new Volume(letters, sizes, format, ByteOrder.BIG_ENDIAN, header.file);
    }
}
