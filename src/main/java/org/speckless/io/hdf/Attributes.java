package org.speckless.io.hdf;

import io.jhdf.api.Node;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of a dataset's attributes. */
final class Attributes {
    private final Node node;

    Attributes(Node node) {
        this.node = node;
    }

    private @Nullable Object value(String name) {
        return node.getAttributes().containsKey(name) ? node.getAttribute(name).getData() : null;
    }

    String text(String name) {
        Object value = value(name);
        Object first = value instanceof String[] && Array.getLength(value) > 0 ? Array.get(value, 0) : value;
        return first instanceof String ? ((String) first).trim() : "";
    }

    double number(String name, double otherwise) {
        double[] values = numbers(name);
        return values.length == 0 ? otherwise : values[0];
    }

    double[] numbers(String name) {
        return numbersIn(value(name));
    }

    boolean holdsFloats(String name) {
        return node.getAttributes().containsKey(name) && node.getAttribute(name).getDataType() instanceof FloatingPoint;
    }

    /** Which axis of the dataset has that one's coordinates; -1 if the file does not say. */
    int axisOf(@Nullable Node coordinates) {
        Object scales = value("DIMENSION_LIST");
        return coordinates == null || coordinates.isLink() || !(scales instanceof Object[])
                ? -1
                : IntStream.range(0, Array.getLength(scales))
                        .filter(axis -> DoubleStream.of(numbersIn(Array.get(scales, axis)))
                                .anyMatch(address -> (long) address == coordinates.getAddress()))
                        .findFirst()
                        .orElse(-1);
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
