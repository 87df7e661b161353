package org.speckless;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.Option;
import org.speckless.command.spi.ScriptLog;
import org.speckless.image.BadInputException;
import org.speckless.image.job.Monitor;

/**
 * Runs any Speckless command on ImgLib2 images, without a SciJava context.
 *
 * <pre>{@code
 * Img<? extends RealType<?>> clean = Speckless.run("lee", image, "size", 7, "looks", 4);
 * Object enl = Speckless.measure("assess", image, "filtered", clean).get(0).get("enl");
 * }</pre>
 *
 * <p>Commands have their command-line names, and options are names and values in turn. Images may be of any real or
 * complex type and are not changed.
 * The axes of a {@code Dataset} or {@code ImgPlus} may come in any order.
 * What was assumed or estimated goes to SciJava's log, or without a running
 * context to the {@code java.util.logging} logger {@code org.speckless}. The option {@code findings}
 * takes a list, to which each is also added as a map.
 * Bad input throws {@link IllegalArgumentException} with one sentence; interrupting the calling thread
 * throws {@link java.util.concurrent.CancellationException}.
 */
public final class Speckless {
    private Speckless() {}

    /**
     * Returns a new image, of 32-bit floats unless the option {@code type} is {@code same}.
     *
     * @param image null only for a scene that {@code simulate} draws
     */
    public static Img<? extends RealType<?>> run(
            String command, @Nullable RandomAccessibleInterval<?> image, Object... options) {
        return run(command, (Object) image, options);
    }

    /** The same for an {@code ImagePlus}. The result is an {@code ImgPlus} if ImageJ2 is there, as it is for a {@code Dataset}. */
    public static Img<? extends RealType<?>> run(String command, @Nullable Object image, Object... options) {
        Map<String, Object> values = pairs(options);
        Monitor monitor = monitor(values);
        return real(Catalog.find(command).task(texts(values)).run(image, monitor));
    }

    /** Runs a command that gives figures, and returns them by name for each plane. Further images are options. */
    public static List<Map<String, Object>> measure(
            String command, RandomAccessibleInterval<?> image, Object... options) {
        return measure(command, (Object) image, options);
    }

    /** The same for an {@code ImagePlus}. */
    public static List<Map<String, Object>> measure(String command, Object image, Object... options) {
        CommandSpec spec = Catalog.find(command);
        Map<String, Object> values = pairs(options);
        Monitor monitor = monitor(values);
        Map<String, Object> images = new HashMap<>();
        spec.images().forEach(input -> images.put(input.name(), values.remove(input.name())));
        return spec.report(texts(values)).run(image, images, monitor).rows();
    }

    /**
     * Starts {@code kalman} or {@code frame-average} on a sequence that is still arriving. Give each frame in turn
     * to the function, from one thread at a time; it returns that frame filtered.
     */
    public static Function<RandomAccessibleInterval<?>, Img<? extends RealType<?>>> live(
            String command, Object... options) {
        Map<String, Object> values = pairs(options);
        Monitor monitor = monitor(values);
        return Catalog.find(command).task(texts(values)).live(monitor).andThen(Speckless::real);
    }

    /** Takes the option findings out of the values. */
    private static Monitor monitor(Map<String, Object> values) {
        Object given = values.remove("findings");
        if (given == null) {
            return ScriptLog.MONITOR;
        }
        if (!(given instanceof Collection)) {
            throw new BadInputException("findings must be a list to add to, not " + given + ".");
        }
        @SuppressWarnings("unchecked") // Scripts' lists hold anything.
        Collection<Object> findings = Collections.synchronizedCollection((Collection<Object>) given);
        return finding -> {
            findings.add(finding.toMap());
            ScriptLog.MONITOR.note(finding);
        };
    }

    @SuppressWarnings("unchecked") // Results are always real.
    private static Img<? extends RealType<?>> real(Img<?> result) {
        return (Img<? extends RealType<?>>) result;
    }

    private static Map<String, Object> pairs(Object... options) {
        if (options.length % 2 != 0) {
            throw new BadInputException(
                    "Option " + options[options.length - 1] + " has no value; give names and values in turn.");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            values.put(String.valueOf(options[i]), options[i + 1]);
        }
        return values;
    }

    private static Map<String, String> texts(Map<String, Object> values) {
        Map<String, String> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> texts.put(name, Objects.toString(value, Option.AUTO)));
        return texts;
    }
}
