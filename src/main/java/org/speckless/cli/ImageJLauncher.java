package org.speckless.cli;

import ij.ImageJ;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.speckless.image.BadInputException;
import org.speckless.io.source.FileErrors;

/** Starts the ImageJ that came with the build, with nothing but Speckless in its plugins folder. */
final class ImageJLauncher {
    private ImageJLauncher() {}

    static void start(List<String> arguments) {
        List<String> passedOn = new ArrayList<>();
        // Otherwise an ImageJ that is running already, perhaps without Speckless, would be handed the images.
        passedOn.add("-port0");
        boolean imagesOnly = arguments.stream().noneMatch(argument -> argument.startsWith("-"));
        for (String argument : arguments) {
            if (imagesOnly && !Files.exists(Paths.get(argument))) {
                throw new BadInputException(argument + " does not exist; check its name and folder.");
            }
            passedOn.add(imagesOnly ? Paths.get(argument).toAbsolutePath().toString() : argument);
        }
        if (!hasDisplay()) {
            throw new BadInputException(
                    "ImageJ needs a display and there is none; use the filter commands here, or run it under xvfb-run.");
        }
        System.setProperty("plugins.dir", pluginsFolder().toString());
        ImageJ.main(passedOn.toArray(new String[0]));
    }

    private static boolean hasDisplay() {
        try {
            return !GraphicsEnvironment.isHeadless()
                    && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
        } catch (AWTError e) {
            return false;
        }
    }

    private static Path pluginsFolder() {
        try {
            Path folder = Files.createTempDirectory("speckless-plugins");
            folder.toFile().deleteOnExit();
            Files.write(folder.resolve(Installer.PLUGIN_JAR), Jars.plugin())
                    .toFile()
                    .deleteOnExit();
            return folder;
        } catch (IOException e) {
            throw new BadInputException("Cannot make a temporary plugins folder (" + FileErrors.reason(e)
                    + "); check the temporary directory.");
        }
    }
}
