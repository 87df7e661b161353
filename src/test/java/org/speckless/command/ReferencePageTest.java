package org.speckless.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.Option;
import org.speckless.testing.Manual;

class ReferencePageTest {
    private static final Set<String> COMMON =
            Set.of("scale", "looks", "sigma", "bands", "nodata", "factor", "offset", "threads", "type");

    @Test
    void theCommandReferenceIsWhatTheCommandsDeclare() throws IOException {
        CommandSpec lee = Catalog.find("lee");
        List<Option> common = lee.options().stream()
                .filter(option -> COMMON.contains(option.name()))
                .toList();
        StringBuilder page = new StringBuilder("## Shared options\n\n").append(table(lee, common));
        for (CommandSpec command : Catalog.all()) {
            Map<Boolean, List<Option>> shared = command.options().stream()
                    .collect(Collectors.partitioningBy(option ->
                            common.stream().anyMatch(other -> other.help().equals(option.help()))));
            page.append("\n## %s\n\n%s\n\nMenu and macro: `%s`. Class: `%s`. Shared options: %s.\n"
                    .formatted(
                            command.name(),
                            command.description(),
                            command.menuLabel(),
                            command.type().getSimpleName(),
                            shared.get(true).stream()
                                    .map(option -> "`" + option.name() + "`")
                                    .collect(Collectors.joining(", "))));
            command.images()
                    .forEach(image -> page.append("\nFurther image `%s`%s: %s\n"
                            .formatted(image.name(), image.isRequired() ? "" : " (optional)", image.help())));
            if (!shared.get(false).isEmpty()) {
                page.append('\n').append(table(command, shared.get(false)));
            }
        }
        Manual.checkGenerated("commands.md", "commands", page.toString());
    }

    private static String table(CommandSpec command, List<Option> options) {
        return options.stream()
                .map(option -> "| `%s` | %s | %s | %s |\n"
                        .formatted(
                                option.name(), command.defaults().get(option.name()), option.allowed(), option.help()))
                .collect(Collectors.joining("", "| Option | Default | Takes | Description |\n|---|---|---|---|\n", ""));
    }
}
