package org.speckless.image;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What is known of an image besides its pixels, and of the larger image, if any, that it was taken from. */
final class Origin {
    static final Origin UNKNOWN = new Origin(channel -> "", channel -> Collections.emptyList(), null, index -> index);

    final IntFunction<String> names;
    final IntFunction<List<String>> words;
    final @Nullable Hyperstack whole;
    final IntUnaryOperator indexInWhole;

    Origin(
            IntFunction<String> names,
            IntFunction<List<String>> words,
            @Nullable Hyperstack whole,
            IntUnaryOperator indexInWhole) {
        this.names = names;
        this.words = words;
        this.whole = whole;
        this.indexInWhole = indexInWhole;
    }
}
