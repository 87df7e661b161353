package org.speckless.filter.stripe.offsets;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speckless.order.window.Robust;

/** How stripes depend on brightness, from each line's darker half and its brighter half. */
public final class Response {
    private static final int MOST_LINES = 256;
    private static final int FEWEST_PIXELS = 32;

    /** Gains must leave no more than this share of the misfit that offsets leave. */
    private static final double BETTER = 0.75;

    /** The share of lines that must show the same unevenness at both ends; chance gives a half. */
    private static final double MOST = 0.75;

    /** The darker half's level over the brighter half's; NaN if the line is too short or negative. */
    private final double ratio;

    /** How far the line lies above its neighbours. */
    private final double inDark;

    private final double inBright;

    private Response(Lines lines, int index) {
        float[] before = lines.line(index - 1);
        float[] own = lines.line(index);
        float[] after = lines.line(index + 1);
        IntToDoubleFunction level = x -> before[x] / 2.0 + after[x] / 2.0;
        IntToDoubleFunction excess = x -> own[x] - level.applyAsDouble(x);
        // Noise in this sum is independent of that in the excess.
        IntToDoubleFunction brightness = x -> (before[x] + own[x] + (double) after[x]) / 3;
        int stride = own.length / 1024 + 1;
        int[] valid = IntStream.range(0, own.length / stride)
                .map(i -> i * stride)
                .filter(x -> !Double.isNaN(excess.applyAsDouble(x)))
                .toArray();
        double middle = median(valid, brightness);
        int[] dark = IntStream.of(valid)
                .filter(x -> brightness.applyAsDouble(x) < middle)
                .toArray();
        int[] bright = IntStream.of(valid)
                .filter(x -> brightness.applyAsDouble(x) >= middle)
                .toArray();
        ratio = valid.length >= FEWEST_PIXELS && middle > 0 ? median(dark, level) / median(bright, level) : Double.NaN;
        inDark = median(dark, excess);
        inBright = median(bright, excess);
    }

    private static double median(int[] positions, IntToDoubleFunction value) {
        return Robust.median(IntStream.of(positions).mapToDouble(value).toArray(), positions.length);
    }

    private static List<Response> of(Lines lines) {
        int stride = lines.count() / MOST_LINES + 1;
        return IntStream.range(0, Math.max(0, lines.count() - 2) / stride)
                .mapToObj(i -> new Response(lines, 1 + i * stride))
                .collect(Collectors.toList());
    }

    public static boolean multiplies(Lines lines) {
        double ofOffsets = 0;
        double ofGains = 0;
        for (Response line : of(lines)) {
            if (line.ratio > 0) {
                // Each misfit is in units of its own noise, and a line of one level has no say.
                double say = Math.pow(1 - line.ratio, 2);
                ofOffsets += say * Math.abs(line.inDark - line.inBright) / Math.sqrt(2);
                ofGains += say * Math.abs(line.inDark - line.ratio * line.inBright) / Math.hypot(1, line.ratio);
            }
        }
        return ofGains < BETTER * ofOffsets;
    }

    /** Whether corrected lines still differ by brightness, alike at both ends and unlike their neighbours. */
    public static boolean isUneven(Lines lines) {
        int half = lines.length() / 2;
        if (half < FEWEST_PIXELS || lines.count() < MOST_LINES / 4) {
            return false;
        }
        double[] first = unevenness(lines.part(0, half));
        double[] second = unevenness(lines.part(half, half));
        double agreeing = IntStream.range(0, first.length)
                .filter(i -> first[i] * second[i] > 0)
                .count();
        double alternating = IntStream.range(1, first.length)
                .filter(i -> first[i] * second[i - 1] <= 0)
                .count();
        return agreeing > MOST * first.length && alternating > 0.4 * first.length;
    }

    private static double[] unevenness(Lines lines) {
        return of(lines).stream()
                .mapToDouble(line -> line.inDark - line.inBright)
                .toArray();
    }
}
