package org.speckless.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        // On Windows, the backslash of "C:\My Apps\Fiji\" makes the last quote a part of the name.
        Path given = Paths.get(arguments.get(0).replaceFirst("\"$", ""));
        try {
            install(home(given), out);
        } catch (IOException e) {
            throw failure(given, e);
        } catch (UncheckedIOException e) {
            throw failure(given, Objects.requireNonNull(e.getCause()));
        }
    }

    private static BadInputException failure(Path folder, IOException cause) {
        return new BadInputException("Cannot install into " + folder + " (" + FileErrors.reason(cause)
                + "); close ImageJ and check the folder's permissions.");
    }

    /** The folder with the plugins. On macOS that is either the application itself or the folder that holds it. */
    private static Path home(Path given) throws IOException {
        if (!Files.isDirectory(given)) {
            throw new BadInputException(given + " is not a folder; name the one that holds Fiji or ImageJ.");
        }
        if (isHome(given)) {
            return given;
        }
        Path around = given.toRealPath().getParent();
        if (Files.isDirectory(given.resolve("Contents")) && around != null && isHome(around)) {
            return around;
        }
        if (isHome(given.resolve("Fiji.app"))) {
            return given.resolve("Fiji.app");
        }
        try (Stream<Path> contents = Files.list(given)) {
            if (contents.findAny().isPresent()) {
                throw new BadInputException(
                        given + " has no plugins folder and no ij.jar; name the folder that holds Fiji or ImageJ.");
            }
        }
        return given;
    }

    private static boolean isHome(Path folder) {
        return Stream.of("plugins", "jars", "ij.jar").map(folder::resolve).anyMatch(Files::exists);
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
                        Collections.emptyList(),
                        out);
            }
        }
        copy(Jars.plugin(), plugins.resolve(PLUGIN_JAR), find(plugins, "speckless_?"), out);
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

    private static void copy(byte[] bytes, Path target, List<Path> replaced, PrintStream out) throws IOException {
        Files.createDirectories(target.getParent());

        try (PendingFile file = new PendingFile(target, true)) {
            file.write(0, bytes, bytes.length);
            // First, since Windows deletes no jar that a running Fiji has open, and two versions must not remain.
            for (Path older : replaced) {
                if (!Files.exists(target) || !Files.isSameFile(older, target)) {
                    Files.delete(older);
                    out.println("Removed " + older);
                }
            }
            file.commit();
        }
        out.println("Installed " + target);
    }
}
