package org.speckless.cli;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speckless.command.sample.SampleImage;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.ImageInput;
import org.speckless.command.spi.Option;
import org.speckless.image.Words;

/** The command line's help, derived from the Commands. */
final class Help {
    static final String IMAGEJ = "Usage: speckless imagej [IMAGE...]\n"
            + "Starts ImageJ with Speckless in its Plugins menu, and opens the images.\n"
            + "ImageJ's own arguments are passed on, such as -batch MACRO.ijm.\n";

    private static final String SAMPLE =
            "Usage: speckless sample KIND OUTPUT.tif\nWrites a simulated picture to try the filters on.\n\n";
    static final String INSTALL = "Usage: speckless install FOLDER\n"
            + "Copies Speckless into a Fiji or ImageJ folder, with the libraries that it lacks,\n"
            + "in place of any older Speckless.\n";

    private static final int INDENT = 22;
    private static final int WIDTH = 100;

    private Help() {}

    static String files(CommandSpec command) {
        if (command.isReport()) {
            return "INPUT"
                    + command.images().stream()
                            .filter(ImageInput::isRequired)
                            .map(image -> " " + image.name().toUpperCase(Locale.ROOT))
                            .collect(Collectors.joining())
                    + (command.drawsSheet() ? " PICTURE.png" : "");
        }
        return (command.alwaysNeedsImage() ? "INPUT" : "[INPUT]") + " OUTPUT.tif";
    }

    static String of(CommandSpec command) {
        String start = "speckless " + command.name() + " [OPTIONS] ";
        StringBuilder text = new StringBuilder("Usage: " + start + files(command) + "\n");
        if (!command.isReport()) {
            text.append("       ")
                    .append(start)
                    .append(command.isSeries() ? "DATE" : "INPUT")
                    .append("... FOLDER/\n");
        }
        text.append('\n')
                .append((command.description() + "\n" + command.caution()).trim())
                .append("\n\n");
        command.images().stream()
                .filter(image -> !image.isRequired())
                .forEach(image -> text.append(line("--" + image.name() + " FILE", image.help())));
        Map<String, String> defaults = command.defaults();
        for (Option option : command.userOptions()) {
            String flag = option.isFlag()
                    ? "--[no-]" + option.name()
                    : "--" + option.name() + " " + defaults.get(option.name());
            text.append(line(flag, option.help() + (option.isFlag() ? "" : " Takes " + option.allowed() + ".")));
        }
        Call.extraFlags(command).forEach((flag, help) -> text.append(line("--" + Call.shown(flag), help)));
        return text.append("\nOptions are shown with their defaults.\n").toString();
    }

    static String samples() {
        return Stream.of(SampleImage.values())
                .map(sample -> line(Words.of(sample), sample.description))
                .collect(Collectors.joining("", SAMPLE, ""));
    }

    static String overview() {
        StringBuilder text = new StringBuilder(
                "Usage: speckless COMMAND [OPTIONS] INPUT OUTPUT.tif\n       speckless COMMAND --help\n");
        String group = "";
        for (CommandSpec command : Catalog.all()) {
            if (!command.group().equals(group)) {
                group = command.group();
                text.append('\n').append(group).append('\n');
            }
            text.append(line(command.name(), command.description()));
        }
        return text.append(line("sample", "Writes a simulated picture to try the filters on."))
                .append("\nImageJ\n")
                .append(line("imagej", "Starts ImageJ with Speckless loaded."))
                .append(line("install", "Copies Speckless into a Fiji or ImageJ folder."))
                .append("\nExit status: 0 done, 1 bad input or failure, 2 wrong usage.\n")
                .toString();
    }

    private static String line(String name, String description) {
        String wrapped = description
                .replaceAll("(.{1," + (WIDTH - INDENT) + "})(?: |$)", "$1\n")
                .trim();
        String margin = "%-" + (INDENT - 1) + "s ";
        return String.format(Locale.ROOT, margin, "  " + name)
                + wrapped.replace("\n", "\n" + String.format(Locale.ROOT, margin, "")) + "\n";
    }
}
