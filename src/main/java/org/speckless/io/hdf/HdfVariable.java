package org.speckless.io.hdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.rows.Rows;
import org.speckless.io.Opening;
import org.speckless.io.Raster;
import org.speckless.io.cf.Variable;
import org.speckless.io.source.Bytes;

/** One of an HDF5 file's datasets. */
final class HdfVariable implements Variable {
    private final Dataset node;
    private final Bytes file;
    private final Opening opening;

    HdfVariable(Dataset node, Bytes file, Opening opening) {
        this.node = node;
        this.file = file;
        this.opening = opening;
    }

    @Override
    public String name() {
        return node.getName();
    }

    @Override
    public int[] sizes() {
        return node.getDimensions();
    }

    @Override
    public @Nullable Variable neighbour(String name) {
        Node other = node.getParent().getChildren().get(name);
        return other instanceof Dataset && !other.isLink() ? new HdfVariable((Dataset) other, file, opening) : null;
    }

    @Override
    public Set<String> attributes() {
        return node.getAttributes().keySet();
    }

    @Override
    public double[] values() {
        return node.getStorageInBytes() == 0 ? new double[0] : numbersIn(node.getData());
    }

    @Override
    public boolean fillsWith(double mark) {
        return DoubleStream.of(numbersIn(node.getFillValue()))
                .anyMatch(fill -> Rows.toFloat(fill) == Rows.toFloat(mark));
    }

    @Override
    public Raster read(String letters) {
        return new HdfPicture(node, letters, isMarkedUnsigned(), file, opening).read();
    }

    private @Nullable Object value(String name) {
        return node.getAttributes().containsKey(name) ? node.getAttribute(name).getData() : null;
    }

    @Override
    public String text(String name) {
        Object value = value(name);
        Object first = value instanceof String[] && Array.getLength(value) > 0 ? Array.get(value, 0) : value;
        return first instanceof String ? ((String) first).trim() : "";
    }

    @Override
    public double[] numbers(String name) {
        return numbersIn(value(name));
    }

    @Override
    public boolean holdsFloats(String name) {
        return node.getAttributes().containsKey(name) && node.getAttribute(name).getDataType() instanceof FloatingPoint;
    }

    /** That of the dataset that is attached to it as its scale. */
    @Override
    public String dimension(int axis) {
        Object scales = value("DIMENSION_LIST");
        double[] addresses = scales instanceof Object[] && axis < Array.getLength(scales)
                ? numbersIn(Array.get(scales, axis))
                : new double[0];
        return node.getParent().getChildren().values().stream()
                .filter(other -> addresses.length > 0 && !other.isLink() && other.getAddress() == (long) addresses[0])
                .map(Node::getName)
                .findFirst()
                .orElse("");
    }

    /** Of a number, an array of them, or a complex number's parts. */
    static double[] numbersIn(@Nullable Object value) {
        if (value instanceof Map) {
            return ((Map<?, ?>) value)
                    .values().stream()
                            .flatMapToDouble(part -> DoubleStream.of(numbersIn(part)))
                            .toArray();
        }
        if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .flatMapToDouble(part -> DoubleStream.of(numbersIn(part)))
                    .toArray();
        }
        return value instanceof Number ? new double[] {((Number) value).doubleValue()} : new double[0];
    }
}
