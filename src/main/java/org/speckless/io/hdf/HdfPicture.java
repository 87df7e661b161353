package org.speckless.io.hdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Plane;
import org.speckless.image.Region;
import org.speckless.image.meta.Axes;
import org.speckless.image.rows.Rows;
import org.speckless.io.Blocks;
import org.speckless.io.Limits;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.SampleFormat;
import org.speckless.io.Volume;
import org.speckless.io.source.Bytes;

/** One dataset's samples, read by its chunks.  */
final class HdfPicture {

    private final Dataset dataset;
    private final Bytes file;
    private final Opening opening;
    private final SampleFormat format;
    private final ByteOrder order;
    private final int[] sizes;

    /** The axes, the slowest first. */
    private final String letters;

    HdfPicture(Dataset dataset, String letters, boolean isUnsigned, Bytes file, Opening opening) {
        this.letters = letters;
        this.dataset = dataset;
        this.file = file;
        this.opening = opening;
        DataType type = dataset.getDataType();
        format = Objects.requireNonNull(
                isUnsigned && type instanceof FixedPoint
                        ? SampleFormat.of(SampleFormat.UNSIGNED, type.getSize())
                        : format(type));
        DataType part = type instanceof CompoundDataType
                ? ((CompoundDataType) type).getMembers().get(0).getDataType()
                : type;
        order = ((OrderedDataType) part).getByteOrder();
        sizes = dataset.getDimensions();
    }

    static boolean isPicture(Dataset dataset) {
        // To tell whether a chunked one is empty, the library would read its index.
        int rank = !(dataset instanceof ChunkedDataset) && dataset.isEmpty() ? 0 : dataset.getDimensions().length;
        return rank >= 2 && rank <= 5 && format(dataset.getDataType()) != null;
    }

    private static @Nullable SampleFormat format(DataType type) {
        if (type instanceof FixedPoint) {
            return SampleFormat.of(
                    ((FixedPoint) type).isSigned() ? SampleFormat.SIGNED : SampleFormat.UNSIGNED, type.getSize());
        }
        if (type instanceof CompoundDataType) {
            List<CompoundDataType.CompoundDataMember> parts = ((CompoundDataType) type).getMembers();
            SampleFormat part = parts.size() == 2 ? format(parts.get(0).getDataType()) : null;
            boolean isComplex = part != null
                    && part == format(parts.get(1).getDataType())
                    && type.getSize() == 2 * part.bytes
                    && parts.get(0).getName().matches("(?i)r(e(al)?)?|i");
            return part != null && isComplex ? part.paired() : null;
        }
        return type instanceof FloatingPoint ? SampleFormat.of(SampleFormat.FLOAT, type.getSize()) : null;
    }

    Raster read() {
        if (dataset instanceof ChunkedDataset) {
            return chunked((ChunkedDataset) dataset);
        }
        long[] fastestFirst = IntStream.range(0, sizes.length)
                .mapToLong(i -> sizes[sizes.length - 1 - i])
                .toArray();
        Volume volume = new Volume(new StringBuilder(letters).reverse().toString(), fastestFirst, format, order, file);
        if (dataset instanceof ContiguousDataset) {
            return volume.read(
                    file,
                    ((ContiguousDataset) dataset).getDataAddress()
                            + dataset.getHdfFile().getUserBlockSize(),
                    opening);
        }
        ByteBuffer compact = ((CompactDataset) dataset).getDataBuffer();
        byte[] bytes = new byte[compact.remaining()];
        compact.get(bytes);
        return volume.read(
                opening.unpacked(file, 0, bytes.length, unused -> new ByteArrayInputStream(bytes)), 0, opening);
    }

    private int along(char axis, int[] values, int otherwise) {
        return letters.indexOf(axis) < 0 ? otherwise : values[letters.indexOf(axis)];
    }

    private Raster chunked(ChunkedDataset chunks) {
        int[] chunk = chunks.getChunkDimensions();
        Region bounds = Limits.bounds(along('x', sizes, 1), along('y', sizes, 1), file);
        Axes axes = Limits.axes(along('c', sizes, 1), along('z', sizes, 1), along('t', sizes, 1), file);
        Region block = Limits.bounds(along('x', chunk, 1), along('y', chunk, 1), file);
        int chunkBytes =
                Limits.inMemory(IntStream.of(chunk).asDoubleStream().reduce(format.bytes, (a, b) -> a * b), file);
        int[] strides = new int[chunk.length];
        for (int axis = chunk.length - 1, stride = format.bytes; axis >= 0; stride *= chunk[axis--]) {
            strides[axis] = stride;
        }
        Chunks written = new Chunks(chunks, chunkBytes, file);
        IntFunction<Plane> planes = index -> {
            int[] plane = {
                index % axes.channels, index / axes.channels % axes.slices, index / axes.channels / axes.slices
            };

            Function<Region, byte[]> decoder = part -> {
                int[] at = {plane[0], plane[1], plane[2], part.x, part.y};
                int[] corner = IntStream.range(0, sizes.length)
                        .map(i -> at["cztxy".indexOf(letters.charAt(i))] / chunk[i] * chunk[i])
                        .toArray();
                int start = IntStream.range(0, sizes.length)
                        .map(i -> (at["cztxy".indexOf(letters.charAt(i))] - corner[i]) * strides[i])
                        .sum();
                byte[] whole = HdfContents.guarded(
                        file,
                        () -> Optional.ofNullable(written.read(corner)).orElseGet(() -> neverWritten(chunkBytes)));
                return layer(whole, start, along('x', strides, 0), along('y', strides, 0), block.width, part.height);
            };
            return new Blocks(Arrays.asList(this, index), bounds, block, format.bytes, opening, decoder)
                    .plane(format, order, 0);
        };
        return Raster.of(bounds, axes, format, planes);
    }

    /** One plane's samples out of a chunk, in which they lie that many bytes apart. */
    private byte[] layer(byte[] chunk, int start, int across, int down, int width, int height) {
        byte[] samples = new byte[width * height * format.bytes];
        int run = across == format.bytes ? width : 1;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x += run) {
                System.arraycopy(
                        chunk,
                        start + y * down + x * across,
                        samples,
                        (y * width + x) * format.bytes,
                        run * format.bytes);
            }
        }
        return samples;
    }

    private byte[] neverWritten(int size) {
        SampleFormat declared = Objects.requireNonNull(format(dataset.getDataType()));
        SampleFormat part = declared.type().isComplex() ? declared.part() : declared;
        double[] fill = HdfVariable.numbersIn(dataset.getFillValue());
        ByteBuffer bytes = ByteBuffer.allocate(size).order(order);
        float value = fill.length == 0 ? 0 : Rows.toFloat(fill[0]);
        for (int at = 0; at < size && value != 0; at += part.bytes) {
            if (part == SampleFormat.FLOAT16) {
                // Any fill value marks what is missing, and so does NaN.
                bytes.putShort(at, (short) 0x7E00);
            } else {
                part.encode(new float[] {value}, 1, part.type(), Double.NaN, bytes, at);
            }
        }
        return bytes.array();
    }
}
