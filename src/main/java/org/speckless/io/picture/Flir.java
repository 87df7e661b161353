package org.speckless.io.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.meta.Axes;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.Reading;
import org.speckless.io.SampleFormat;
import org.speckless.io.Thermometer;
import org.speckless.io.Volume;
import org.speckless.io.source.Bytes;

/** The thermal data inside FLIR's radiometric JPEG, whose own picture is only a preview. */
final class Flir {
    static final String MARK = "FLIR\0";

    private static final int ENTRY_BYTES = 32;
    private static final int MOST_ENTRIES = 1000;
    private static final int RAW_DATA = 1;
    private static final int CAMERA = 0x20;

    /** Of the thermometer's constants in the camera's record. The last is a whole number. */
    private static final int[] CONSTANTS = {0x20, 0x28, 0x58, 0x5c, 0x60, 0x30c, 0x308};

    private final Bytes data;

    /** The segments start with the mark, and come in their order. */
    Flir(List<byte[]> segments, Bytes file) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        segments.stream()
                .filter(part -> part.length > 8)
                .sorted(Comparator.comparingInt(part -> part[6] & 0xFF))
                .forEach(part -> joined.write(part, 8, part.length - 8));
        data = Bytes.of(file, joined.toByteArray());
    }

    /** Null if there is none of that type. Each has a byte order of its own, in which it starts with 2. */
    private @Nullable ByteBuffer record(int type) {
        int version = data.read(0x14, 4, ByteOrder.BIG_ENDIAN).getInt();
        ByteOrder order = version >= 100 && version < 200 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer head = data.read(0x18, 8, order);
        int entries = data.limited(head.getInt(4), MOST_ENTRIES, "records of thermal data");
        for (int i = 0; i < entries; i++) {
            ByteBuffer entry = data.read(head.getInt(0) + (long) i * ENTRY_BYTES, ENTRY_BYTES, order);
            if (entry.getShort(0) == type && entry.getInt(0x10) > ENTRY_BYTES) {
                ByteBuffer record = data.read(entry.getInt(0x0c), entry.getInt(0x10), ByteOrder.BIG_ENDIAN);
                return record.order(record.getShort(0) == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            }
        }
        return null;
    }

    /** Null if the camera stored only its preview. */
    @Nullable
    Raster read(Opening opening) {
        ByteBuffer raw = data.text(0, 3).equals("FFF") ? record(RAW_DATA) : null;
        if (raw == null) {
            return null;
        }
        Region bounds = Limits.bounds(raw.getChar(2), raw.getChar(4), data);
        Limits.inMemory(8.0 * bounds.area(), data);
        Bytes samples = Bytes.of(data, Arrays.copyOfRange(raw.array(), ENTRY_BYTES, raw.capacity()));
        float[] counts = samples.text(0, 4).equals("\u0089PNG")
                ? fromPng(samples, bounds, opening)
                : new Volume("xy", new long[] {bounds.width, bounds.height}, SampleFormat.UINT16, raw.order(), data)
                        .read(samples, 0, opening)
                        .stored
                        .plane(0)
                        .read(bounds)
                        .flat();
        ByteBuffer camera = record(CAMERA);
        opening.note("Read the camera's thermal counts, not its preview; calibrate=" + Reading.CELSIUS
                + " turns them, or a TIFF made of them, into degrees.");
        return Raster.of(
                        bounds,
                        Axes.ONE_PLANE,
                        SampleFormat.UINT16,
                        index -> Plane.of(counts, 0, bounds.width, bounds.height))
                .described(image -> {
                    image.band(0).unit = Thermometer.COUNTS;
                    for (int i = 0; i < CONSTANTS.length && camera != null && camera.capacity() >= 0x310; i++) {
                        image.items.put(
                                Thermometer.ITEMS.get(i),
                                i == CONSTANTS.length - 1
                                        ? Integer.toString(camera.getInt(CONSTANTS[i]))
                                        : Float.toString(camera.getFloat(CONSTANTS[i])));
                    }
                });
    }

    /** Most cameras fill it little-endian, against its standard. In the right order, neighbours differ far less. */
    private float[] fromPng(Bytes png, Region bounds, Opening opening) {
        Hyperstack picture = PictureFormat.decoded(png, opening).stored;
        if (picture.bounds().width != bounds.width || picture.bounds().height != bounds.height) {
            throw data.damaged("its thermal data have another size than it says");
        }
        float[] plain = picture.plane(0).read(bounds).flat();
        float[] swapped = new float[plain.length];
        IntStream.range(0, plain.length).forEach(i -> swapped[i] = Character.reverseBytes((char) plain[i]));
        return roughness(swapped) < roughness(plain) ? swapped : plain;
    }

    private static double roughness(float[] counts) {
        return IntStream.range(1, counts.length)
                .mapToDouble(i -> Math.abs(counts[i] - counts[i - 1]))
                .sum();
    }
}
