package org.speckless.io.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speckless.image.Words;

/** The values of a file's attributes, or of one item of a sequence. */
final class DataSet {
    final ByteOrder order;
    final Map<Attribute, byte[]> values = new HashMap<>(4);
    final Map<Attribute, List<DataSet>> sequences = new HashMap<>(2);

    DataSet(ByteOrder order) {
        this.order = order;
    }

    boolean has(Attribute attribute) {
        return bytes(attribute).capacity() > 0;
    }

    ByteBuffer bytes(Attribute attribute) {
        return ByteBuffer.wrap(values.getOrDefault(attribute, new byte[0])).order(order);
    }

    String text(Attribute attribute) {
        return new String(bytes(attribute).array(), StandardCharsets.ISO_8859_1).trim();
    }

    /** Of unsigned shorts. */
    int[] words(Attribute attribute) {
        ByteBuffer bytes = bytes(attribute);
        return IntStream.range(0, bytes.capacity() / 2)
                .map(i -> bytes.getChar(2 * i))
                .toArray();
    }

    int word(Attribute attribute, int otherwise) {
        return bytes(attribute).capacity() < 2 ? otherwise : bytes(attribute).getChar(0);
    }

    /** Of numbers written as text; NaN for one that is none. */
    double[] numbers(Attribute attribute) {
        return Stream.of(text(attribute).split("\\\\", -1))
                .mapToDouble(word -> Words.toNumber(word.replace(',', '.'), Double.NaN))
                .toArray();
    }

    double number(Attribute attribute, double otherwise) {
        return Double.isNaN(numbers(attribute)[0]) ? otherwise : numbers(attribute)[0];
    }

    List<DataSet> items(Attribute attribute) {
        return sequences.getOrDefault(attribute, Collections.emptyList());
    }

    /** Where a frame's attributes of one kind are: in its own group, in the shared one, or else here. */
    DataSet group(Attribute kind, int frame) {
        List<DataSet> own = items(Attribute.FRAME_GROUPS);
        return Stream.concat(
                        frame < own.size() ? Stream.of(own.get(frame)) : Stream.empty(),
                        items(Attribute.SHARED_GROUPS).stream())
                .flatMap(groups -> groups.items(kind).stream())
                .findFirst()
                .orElse(this);
    }
}
