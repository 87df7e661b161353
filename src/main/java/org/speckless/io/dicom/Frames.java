package org.speckless.io.dicom;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.speckless.image.Hyperstack;
import org.speckless.image.Region;
import org.speckless.image.Words;
import org.speckless.image.meta.Axes;
import org.speckless.io.Blocks;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.SampleFormat;
import org.speckless.io.Volume;
import org.speckless.io.jpeg.Jpeg;
import org.speckless.io.source.Bytes;
import org.speckless.io.source.PackBitsInputStream;

/** A file's frames as planes of the numbers that they store, one frame decoded at a time. */
final class Frames {
    private static final String SYNTAX = "1.2.840.10008.1.2.";
    private static final int RLE_HEADER = 64;

    final Region bounds;
    final Axes axes;
    final SampleFormat format;
    private final DicomFile file;
    private final Bytes bytes;
    private final int bits;
    private final Opening opening;

    /** For each frame, the index of its first fragment, and then the end. */
    private int[] firstFragments = {};

    Frames(DicomFile file, Opening opening) {
        this.file = file;
        this.opening = opening;
        bytes = file.bytes;
        DataSet data = file.data;
        checkSyntax();
        bounds = Limits.bounds(data.word(Attribute.COLUMNS, 0), data.word(Attribute.ROWS, 0), bytes);
        axes = Limits.axes(
                bytes.limited(data.word(Attribute.SAMPLES_PER_PIXEL, 1), 4, "samples in a pixel"),
                1,
                Math.max(1, (long) data.number(Attribute.FRAMES, 1)),
                bytes);
        bits = data.word(Attribute.BITS_ALLOCATED, 0);
        int code = file.pixels != Attribute.PIXELS
                ? SampleFormat.FLOAT
                : data.word(Attribute.SIGNED, 0) == 1 ? SampleFormat.SIGNED : SampleFormat.UNSIGNED;
        SampleFormat found =
                bits % 8 == 0 || (bits == 1 && !file.encapsulated) ? SampleFormat.of(code, (bits + 7) / 8) : null;
        if (found == null) {
            throw bytes.unsupported(bits + " bits allocated to a sample", DicomFile.CONVERSION);
        }
        format = found;
    }

    private void checkSyntax() {
        String code = file.syntax.replace(SYNTAX, "");
        if (!file.encapsulated || code.matches("5|4\\.(5[0157]|70)")) {
            return;
        }
        if (code.matches("4\\.10\\d(\\.1)?")) {
            throw bytes.unsupported(
                    "MPEG video",
                    "python3 -c \"import sys, pydicom as p; open('video.mp4', 'wb').write("
                            + "p.encaps.defragment_data(p.dcmread(sys.argv[1]).PixelData))\" IN");
        }
        if (code.matches("4\\.20[123]")) {
            throw bytes.problem(
                    "has High-Throughput JPEG 2000 compression, which Speckless cannot read; export it again uncompressed.");
        }
        String name = code.matches("4\\.8[01]")
                ? "JPEG-LS compression"
                : code.matches("4\\.9[0-3]") ? "JPEG 2000 compression" : "transfer syntax " + Words.quoted(file.syntax);
        throw bytes.unsupported(name, DicomFile.CONVERSION);
    }

    boolean isJpeg() {
        return file.encapsulated && !file.syntax.equals(SYNTAX + "5");
    }

    /** Each frame's samples are its channels. */
    Hyperstack planes(boolean halvedChroma) {
        if (file.encapsulated) {
            findFrames();
            return decoded(isJpeg() ? this::jpegSamples : this::runLengths);
        }
        return plain(halvedChroma
                && axes.channels == 3
                && bits == 8
                && file.extents.get(0)[1] < bounds.area() * axes.planes());
    }

    private Hyperstack plain(boolean halved) {
        long start = file.extents.get(0)[0];
        // In a big-endian file, bytes that are declared as words are swapped in pairs.
        boolean swapped = file.inWords && bits == 8 && file.data.order == ByteOrder.BIG_ENDIAN;
        long samples = bounds.area() * (halved ? 2 : axes.channels);
        if ((double) samples * axes.frames * bits / 8 > file.extents.get(0)[1]) {
            throw bytes.problem(
                    "is cut off or damaged: it holds fewer pixels than it says; copy or download it again.");
        }
        boolean planar = file.data.word(Attribute.PLANAR, 0) == 1 && !halved;
        if (bits == 1 || swapped || halved) {
            return decoded(frame -> {
                byte[] stored = bits == 1
                        ? singleBits(start, frame * samples, (int) samples)
                        : plainBytes(start, frame * samples, (int) samples, swapped);
                return halved ? fullChroma(stored) : planar ? interleaved(stored) : stored;
            });
        }
        long[] sizes = planar
                ? new long[] {bounds.width, bounds.height, axes.channels, axes.frames}
                : new long[] {axes.channels, bounds.width, bounds.height, axes.frames};
        return new Volume(planar ? "xyct" : "cxyt", sizes, format, file.data.order, bytes)
                .read(bytes, start, opening)
                .stored;
    }

    /** The decoder gives a frame's little-endian samples, pixel after pixel. */
    private Hyperstack decoded(IntFunction<byte[]> decoder) {
        int pixelBytes = axes.channels * format.bytes;
        Limits.inMemory((double) bounds.area() * pixelBytes, bytes);
        return new Hyperstack(bounds.width, bounds.height, axes, format.type(), index -> {
            int frame = index / axes.channels;
            return new Blocks(
                            Arrays.asList(this, frame),
                            bounds,
                            bounds,
                            pixelBytes,
                            opening,
                            unused -> decoder.apply(frame))
                    .plane(format, ByteOrder.LITTLE_ENDIAN, index % axes.channels * format.bytes);
        });
    }

    private byte[] singleBits(long start, long first, int count) {
        byte[] packed = bytes.read(start + first / 8, (int) ((first % 8 + count + 7) / 8));
        byte[] samples = new byte[count];
        for (int i = 0, bit = (int) (first % 8); i < count; i++, bit++) {
            samples[i] = (byte) ((packed[bit / 8] >> (bit % 8)) & 1);
        }
        return samples;
    }

    private byte[] plainBytes(long start, long first, int count, boolean swapped) {
        int odd = swapped ? (int) (first % 2) : 0;
        byte[] stored = bytes.read(start + first - odd, swapped ? (odd + count + 1) / 2 * 2 : count);
        byte[] samples = new byte[count];
        for (int i = 0; i < count; i++) {
            samples[i] = stored[swapped ? (i + odd) ^ 1 : i];
        }
        return samples;
    }

    private byte[] interleaved(byte[] planes) {
        byte[] samples = new byte[planes.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = planes[i % axes.channels * (int) bounds.area() + i / axes.channels];
        }
        return samples;
    }

    /** Two pixels' lumas, then the chroma that they share. */
    private static byte[] fullChroma(byte[] halved) {
        byte[] samples = new byte[halved.length / 2 * 3];
        for (int pixel = 0; pixel < halved.length / 4 * 2; pixel++) {
            int pair = pixel / 2 * 4;
            samples[3 * pixel] = halved[pair + pixel % 2];
            samples[3 * pixel + 1] = halved[pair + 2];
            samples[3 * pixel + 2] = halved[pair + 3];
        }
        return samples;
    }

    /** A frame may lie in several fragments, of which the first starts as a JPEG does. */
    private void findFrames() {
        int fragments = file.extents.size() - 1;
        IntPredicate startsFrame = i -> fragments == axes.frames
                || !isJpeg()
                || i == 1
                || (axes.frames > 1 && bytes.text(file.extents.get(i)[0], 3).equals("\u00ff\u00d8\u00ff"));
        firstFragments = IntStream.concat(
                        IntStream.rangeClosed(1, fragments).filter(startsFrame), IntStream.of(fragments + 1))
                .toArray();
        if (firstFragments.length - 1 < axes.frames) {
            throw bytes.problem("is cut off or damaged: it holds " + (firstFragments.length - 1) + " of its "
                    + axes.frames + " frames; copy or download it again.");
        }
        if (firstFragments.length - 1 > axes.frames) {
            opening.note("Read the " + axes.frames + " frames that the file declares, though it holds "
                    + (firstFragments.length - 1) + ".");
        }
    }

    private byte[] packed(int frame) {
        List<long[]> parts = file.extents.subList(firstFragments[frame], firstFragments[frame + 1]);
        ByteBuffer all = ByteBuffer.allocate(Limits.inMemory(
                parts.stream().mapToDouble(part -> (double) part[1]).sum(), bytes));
        parts.forEach(part -> all.put(bytes.read(part[0], (int) part[1])));
        return all.array();
    }

    /** The frames must have been found. */
    Jpeg jpeg(int frame) {
        return new Jpeg(new byte[0], packed(frame), bytes, "dcmdjpeg IN out.dcm");
    }

    private byte[] jpegSamples(int frame) {
        Jpeg jpeg = jpeg(frame);
        boolean widens = jpeg.sampleBytes() == 1 && format.bytes == 2;
        jpeg.checkShape(bounds.width, bounds.height, bounds.height, axes.channels, widens ? 1 : format.bytes);
        byte[] samples = jpeg.samples(false, ByteOrder.LITTLE_ENDIAN);
        if (!widens) {
            return samples;
        }
        byte[] wide = new byte[2 * samples.length];
        for (int i = 0; i < samples.length; i++) {
            wide[2 * i] = samples[i];
        }
        return wide;
    }

    /** Part 5, annex G: one run-length coded segment for each byte of each sample, the most significant first. */
    private byte[] runLengths(int frame) {
        ByteBuffer packed = ByteBuffer.wrap(packed(frame)).order(ByteOrder.LITTLE_ENDIAN);
        int segments = axes.channels * format.bytes;
        if (packed.capacity() < RLE_HEADER || packed.getInt(0) != segments || segments > 15) {
            throw bytes.damaged("a frame has the wrong number of run-length segments");
        }
        byte[] samples = new byte[(int) bounds.area() * segments];
        byte[] segment = new byte[(int) bounds.area()];
        for (int i = 0; i < segments; i++) {
            int start = Math.max(0, Math.min(packed.capacity(), packed.getInt(4 + 4 * i)));
            try {
                new DataInputStream(new PackBitsInputStream(
                                new ByteArrayInputStream(packed.array(), start, packed.capacity())))
                        .readFully(segment);
            } catch (IOException e) {
                throw bytes.problem(
                        "is cut off or damaged: a frame's run lengths end early; copy or download it again.");
            }
            int first = i / format.bytes * format.bytes + format.bytes - 1 - i % format.bytes;
            for (int pixel = 0; pixel < segment.length; pixel++) {
                samples[first + pixel * segments] = segment[pixel];
            }
        }
        return samples;
    }
}
