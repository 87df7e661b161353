package org.speckless.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import org.apache.commons.math3.special.Gamma;
import org.scijava.command.Command;
import org.speckless.image.BadInputException;
import org.speckless.io.source.FileErrors;
import org.speckless.io.source.PendingFile;

/** Copies the plugin into a Fiji or plain ImageJ folder, with only those libraries that it does not have yet. */
final class Installer {
    static final String PLUGIN_JAR = "Speckless_.jar";

    private Installer() {}

    static void install(List<String> arguments, PrintStream out) {
        if (arguments.size() != 1) {
            throw new UsageException("install needs one folder, the one that holds Fiji or ImageJ.");
        }
        Path folder = Paths.get(arguments.get(0));
        try {
            check(folder);
            install(folder, out);
        } catch (IOException e) {
            throw new BadInputException("Cannot install into " + folder + " (" + FileErrors.reason(e)
                    + "); close ImageJ and check the folder's permissions.");
        }
    }

    private static void check(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is not a folder; name the one that holds Fiji or ImageJ.");
        }
        boolean isImageJ =
                Stream.of("plugins", "jars", "ij.jar").map(folder::resolve).anyMatch(Files::exists);
        try (Stream<Path> contents = Files.list(folder)) {
            if (!isImageJ && contents.findAny().isPresent()) {
                throw new BadInputException(
                        folder + " has no plugins folder and no ij.jar; name the folder that holds Fiji or ImageJ.");
            }
        }
    }

    private static void install(Path folder, PrintStream out) throws IOException {
        Path plugins = folder.resolve("plugins");
        boolean isFiji = !find(folder.resolve("jars"), "scijava-common").isEmpty()
                || !find(folder.resolve("jars"), "imglib2").isEmpty();
        for (Map.Entry<String, Class<?>> library : libraries().entrySet()) {
            if (find(plugins, library.getKey()).isEmpty()
                    && find(folder.resolve("jars"), library.getKey()).isEmpty()) {
                Path jars = isFiji ? folder.resolve("jars") : plugins.resolve("jars");
                copy(
                        Jars.jar(library.getValue(), packageOf(library.getValue())),
                        jars.resolve(library.getKey() + ".jar"),
                        out);
            }
        }
        Path plugin = plugins.resolve(PLUGIN_JAR);
        copy(Jars.plugin(), plugin, out);
        for (Path older : find(plugins, "speckless_?")) {
            if (!Files.isSameFile(older, plugin)) {
                Files.delete(older);
                out.println("Removed " + older);
            }
        }
        out.println("Restart " + (isFiji ? "Fiji" : "ImageJ") + "; the filters are under Plugins > Speckless.");
    }

    private static Map<String, Class<?>> libraries() {
        Map<String, Class<?>> libraries = new LinkedHashMap<>();
        libraries.put("imglib2", Img.class);
        libraries.put("scijava-common", Command.class);
        libraries.put("commons-math3", Gamma.class);
        return libraries;
    }

    /** The jars of one name, with any version. */
    private static List<Path> find(Path folder, String name) throws IOException {
        if (!Files.isDirectory(folder)) {
            return Collections.emptyList();
        }
        try (Stream<Path> files = Files.walk(folder.toRealPath(), 2)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("(?i)" + name + "(-?\\d.*)?\\.jar"))
                    .collect(Collectors.toList());
        }
    }

    /** Its first two parts, as a path, which is enough to tell these libraries apart. */
    private static String packageOf(Class<?> member) {
        return member.getName().replaceFirst("(\\w+)\\.(\\w+)\\..*", "$1/$2/");
    }

    private static void copy(byte[] bytes, Path target, PrintStream out) throws IOException {
        Files.createDirectories(target.getParent());

        try (PendingFile file = new PendingFile(target, true)) {
            file.write(0, bytes, bytes.length);
            file.commit();
        }
        out.println("Installed " + target);
    }
}
