package org.speckless;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.speckless.testing.Gallery;
import org.speckless.testing.Manual;

class ManualTest {
    @Test
    void theGalleryHasEveryFilter() throws IOException {
        StringBuilder page = new StringBuilder();
        Gallery.contents().forEach((sample, commands) -> {
            page.append("\n## %s\n\n| Filter | Before | After |\n|---|---|---|\n"
                    .formatted(sample.description.split(":")[0]));
            commands.forEach(command -> page.append(
                    "| [`%1$s`](commands.md#%1$s): %2$s | ![Before](pictures/%3$s) | ![After %1$s](pictures/%4$s) |\n"
                            .formatted(
                                    command.name(),
                                    command.description(),
                                    Gallery.name(sample, "before"),
                                    Gallery.name(sample, command.name()))));
        });
        Manual.checkGenerated("gallery.md", "gallery", page.toString());
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
            for (Path page : Stream.concat(Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList()) {
                for (Matcher link = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)")
                                .matcher(Files.readString(page));
                        link.find(); ) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    if (!Files.exists(target)
                            || !(link.group(2).isEmpty() || headings(target).contains(link.group(2)))) {
                        broken.add(page + ": " + link.group());
                    }
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> headings(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceAll("^#+ |[^\\w -]", "")
                        .toLowerCase(Locale.ROOT)
                        .replace(' ', '-'))
                .toList();
    }
}
