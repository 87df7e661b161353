package org.speckless.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import net.imagej.Dataset;
import net.imagej.ImgPlus;
import net.imagej.axis.CalibratedAxis;
import net.imagej.axis.DefaultLinearAxis;
import org.scijava.Context;
import org.scijava.command.CommandService;

/** Runs a Groovy or Jython example, filling its SciJava parameters as Fiji's script editor would. */
public final class ScriptDriver {
    private ScriptDriver() {}

    /** The arguments are the script and its input image. */
    public static void main(String[] arguments) throws Exception {
        ScriptEngine engine = new ScriptEngineManager().getEngineByExtension(arguments[0].replaceAll(".*\\.", ""));
        try (Context context = new Context(CommandService.class)) {
            engine.put("command", context.service(CommandService.class));
            CalibratedAxis[] axes = Stream.of("X", "Y")
                    .map(label -> new DefaultLinearAxis(() -> label, "m", 30, 0))
                    .toArray(CalibratedAxis[]::new);
            engine.put(
                    "input",
                    new Dataset<>(
                            new ImgPlus<>(Picture.read(Path.of(arguments[1])).img(), "scene", axes)));
            engine.eval(Files.readString(Path.of(arguments[0])).replaceAll("(?m)^#@.*", ""));
            System.out.println("output " + Arrays.toString(((ImgPlus<?>) engine.get("clean")).dimensionsAsLongArray()));
        }
        System.exit(0);
    }
}
