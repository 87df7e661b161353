package org.speckless.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of N shares of a batch, which are dealt out in turn. */
final class Shard {
    private final int index;
    private final int count;

    /** Job arrays count from 0 or from 1, so shard 0 is shard N. Null is the whole batch. */
    Shard(@Nullable String text) {
        Matcher numbers = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text == null ? "1/1" : text);
        if (!numbers.matches()
                || Integer.parseInt(numbers.group(1)) > Integer.parseInt(numbers.group(2))
                || numbers.group(2).matches("0+")) {
            throw new UsageException("shard must be I/N with I from 1 to N, or from 0 to N - 1, not " + text + ".");
        }
        count = Integer.parseInt(numbers.group(2));
        index = Math.floorMod(Integer.parseInt(numbers.group(1)) - 1, count);
    }

    boolean isPart() {
        return count > 1;
    }

    boolean has(int position) {
        return position % count == index;
    }
}
