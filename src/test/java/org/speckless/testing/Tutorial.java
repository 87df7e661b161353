package org.speckless.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual whose commands are run as they are printed. */
public record Tutorial(Path page) {
    public static List<Tutorial> all() throws IOException {
        try (Stream<Path> pages = Files.list(Path.of("docs/tutorials"))) {
            return pages.sorted()
                    // The Python package's own tests run that one.
                    .filter(page -> !page.endsWith("python.md"))
                    .map(Tutorial::new)
                    .toList();
        }
    }

    /** In an empty folder. Returns the pictures that the page shows and its commands wrote. */
    public List<Path> run(Path folder) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("speckless"), "#!/bin/sh\nexec '" + InstalledImageJ.LAUNCHER + "' \"$@\"\n")
                .toFile()
                .setExecutable(true);
        for (String block : found("(?s)```sh\n(.*?)```")) {
            CommandLine.launch(folder, "sh", "-e", "-c", block).succeeded();
        }
        return found("\\(\\.\\./pictures/((?!imagej-)[^)]+)\\)").stream()
                .map(folder::resolve)
                .toList();
    }

    private List<String> found(String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
