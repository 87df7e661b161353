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

/** One dataset's samples, read by its chunks. The first of three axes is time, unless the last holds colours. */
final class HdfPicture {
    private static final int MOST_COLOURS = 4;

    private final Dataset dataset;
    private final Bytes file;
    private final Opening opening;
    private final SampleFormat format;
    private final ByteOrder order;
    private final int[] sizes;

    /** The axes, the slowest first. */
    private final String letters;

    HdfPicture(Dataset dataset, Bytes file, Opening opening) {
        this.dataset = dataset;
        this.file = file;
        this.opening = opening;
        DataType type = dataset.getDataType();
        format = Objects.requireNonNull(
                isMarkedUnsigned(dataset) ? SampleFormat.of(SampleFormat.UNSIGNED, type.getSize()) : format(type));
        DataType part = type instanceof CompoundDataType
                ? ((CompoundDataType) type).getMembers().get(0).getDataType()
                : type;
        order = ((OrderedDataType) part).getByteOrder();
        sizes = dataset.getDimensions();
        boolean colours = new HdfGrid(dataset).precedesLastAxis()
                || (sizes.length > 2
                        && sizes[sizes.length - 1] <= MOST_COLOURS
                        && sizes[sizes.length - 3] > MOST_COLOURS);
        letters = (colours ? "tyxc" : sizes.length == 3 ? "ztyx" : "tzyx").substring(4 - sizes.length);
    }

    static boolean isPicture(Dataset dataset) {
        // To tell whether a chunked one is empty, the library would read its index.
        int rank = !(dataset instanceof ChunkedDataset) && dataset.isEmpty() ? 0 : dataset.getDimensions().length;
        return rank >= 2 && rank <= 4 && format(dataset.getDataType()) != null;
    }

    /** Classic netCDF has only signed integers. */
    static boolean isMarkedUnsigned(Dataset dataset) {
        return dataset.getDataType() instanceof FixedPoint
                && new Attributes(dataset).text("_Unsigned").equalsIgnoreCase("true");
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
        int pixelBytes = along('c', chunk, 1) * format.bytes;
        Chunks written = new Chunks(chunks, chunkBytes, file);
        IntFunction<Plane> planes = index -> {
            int[] plane = {
                index % axes.channels, index / axes.channels % axes.slices, index / axes.channels / axes.slices
            };
            int layer = plane[2] % along('t', chunk, 1) * along('z', chunk, 1) + plane[1] % along('z', chunk, 1);
            Function<Region, byte[]> decoder = part -> {
                int[] at = {plane[0], plane[1], plane[2], part.x, part.y};
                int[] corner = IntStream.range(0, sizes.length)
                        .map(i -> at["cztxy".indexOf(letters.charAt(i))] / chunk[i] * chunk[i])
                        .toArray();
                int start = layer * (int) block.area() * pixelBytes;
                byte[] whole = HdfContents.guarded(
                        file,
                        () -> Optional.ofNullable(written.read(corner)).orElseGet(() -> neverWritten(chunkBytes)));
                return Arrays.copyOfRange(whole, start, start + part.height * block.width * pixelBytes);
            };
            return new Blocks(Arrays.asList(this, index), bounds, block, pixelBytes, opening, decoder)
                    .plane(format, order, plane[0] * format.bytes % pixelBytes);
        };
        return Raster.of(bounds, axes, format, planes);
    }

    private byte[] neverWritten(int size) {
        SampleFormat declared = Objects.requireNonNull(format(dataset.getDataType()));
        SampleFormat part = declared.type().isComplex() ? declared.part() : declared;
        double[] fill = Attributes.numbersIn(dataset.getFillValue());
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
