package org.speckless.cli;

import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.ImageInput;
import org.speckless.command.spi.Option;
import org.speckless.image.Words;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.io.Reading;
import org.speckless.io.area.Excerpt;
import org.speckless.io.area.Multilook;
import org.speckless.io.format.OutputFormat;
import org.speckless.io.tiff.Compression;

/** The words after a command's name, sorted into its options, the command line's own flags, and files. */
final class Call {
    static final String OVERWRITE = "overwrite";
    static final String SKIP_EXISTING = "skip-existing";
    static final String COMPRESS = "compress";
    static final String FORMAT = "format";
    static final String COG = "cog";
    static final String SHARD = "shard";
    static final String SPARK = "spark";
    static final String JSON = "json";
    static final String CSV = "csv";

    /** The flags that a value must follow, with what the help calls it. */
    private static final List<String> WITH_VALUE = Arrays.asList(
            "dataset NAME",
            "calibrate KIND",
            "multilook RANGExAZIMUTH",
            "region X,Y,W,H",
            "bbox WEST,SOUTH,EAST,NORTH",
            "format ENDING",
            "shard I/N",
            "spark MASTER");

    final CommandSpec command;

    /** As they were given, with the command's name first. */
    final List<String> words = new ArrayList<>();

    final Map<String, String> options = new LinkedHashMap<>();
    /** The flags and further images that are not the Command's options. */
    final Map<String, String> extras = new LinkedHashMap<>();

    final List<String> files = new ArrayList<>();

    Call(CommandSpec command, List<String> given) {
        this.command = command;
        words.add(command.name());
        words.addAll(given);
        Deque<String> rest = new ArrayDeque<>(given);
        while (!rest.isEmpty()) {
            String word = rest.pop();
            if (word.equals("--")) {
                files.addAll(rest);
                rest.clear();
            } else if (word.startsWith("-")) {
                readOption(word, rest);
            } else {
                files.add(word);
            }
        }
    }

    /** The command line's own flags for a command, with their help. */
    static Map<String, String> extraFlags(CommandSpec command) {
        Map<String, String> flags = new LinkedHashMap<>();
        flags.put(
                Reading.DATASET,
                "Which image of a file that holds several: an HDF5 dataset, an SLC's swath, a DIMAP band or a series' number.");
        flags.put(
                Reading.CALIBRATE,
                "Calibrate a Sentinel-1 product by its own tables: " + Words.anyOf(Reading.CALIBRATIONS)
                        + ". Or a FLIR camera's counts: " + Reading.CELSIUS + ".");
        flags.put(Reading.COMPLEX, "Take the bands for real and imaginary parts in turn.");
        flags.put(Reading.DEBURST, "Join the bursts of a Sentinel-1 SLC swath.");
        if (command.alwaysNeedsImage() && !command.isReport()) {
            flags.put(Reading.SUBTRACT_NOISE, "Subtract a Sentinel-1 product's thermal noise, after filtering.");
            flags.put(Multilook.OPTION, "First average intensity in blocks, such as 4x1.");
            flags.put(Excerpt.REGION, "Only these pixels, counted from 0 after any deburst and multilook.");
            flags.put(Excerpt.BBOX, "Only this box of longitude and latitude, in degrees.");
        }
        if (command.isReport()) {
            flags.put(JSON, "Print the figures as JSON.");
            flags.put(CSV, "Print the figures as CSV.");
            if (command.drawsSheet()) {
                flags.put(OVERWRITE, "Replace a picture that exists.");
            }
        } else {
            flags.put(JSON, "Print what was assumed, estimated and doubted as JSON.");
            flags.put(
                    FORMAT,
                    "The format of results in a folder: " + String.join(", ", OutputFormat.endings())
                            + ", polsarpro, or the same as each input's.");
            flags.put(
                    COMPRESS,
                    "Compress the output: " + Words.anyOf(Compression.writable()) + "; deflate if no word follows.");
            flags.put(
                    COG, "Write a Cloud-Optimised GeoTIFF, with overviews; deflate unless --compress says otherwise.");
            flags.put(OVERWRITE, "Replace an output that exists.");
            flags.put(SKIP_EXISTING, "Pass over inputs whose output exists, to finish an interrupted batch.");
            flags.put(SHARD, "Take the I-th of N shares of a batch, as one job of a scheduler's array does.");
            flags.put(SPARK, "Run on Apache Spark, such as local[2], spark://host:7077 or yarn.");
        }
        return flags;
    }

    /** With the name of its value, if it takes one. */
    static String shown(String flag) {
        return WITH_VALUE.stream()
                .filter(entry -> entry.startsWith(flag + " "))
                .findFirst()
                .orElse(flag);
    }

    private void readOption(String word, Deque<String> rest) {
        String[] parts = word.replaceFirst("^--", "").split("=", 2);
        String name = parts[0];
        String attached = parts.length > 1 ? parts[1] : null;
        for (Option option : command.userOptions()) {
            if (option.name().equals(name)) {
                put(options, name, attached != null ? attached : option.isFlag() ? "true" : value(word, rest));
                return;
            }
            if (option.isFlag() && attached == null && name.equals("no-" + option.name())) {
                put(options, option.name(), "false");
                return;
            }
        }
        readExtra(word, name, attached, rest);
    }

    private void readExtra(String word, String name, @Nullable String attached, Deque<String> rest) {
        List<String> images = command.images().stream()
                .filter(image -> !image.isRequired())
                .map(ImageInput::name)
                .collect(Collectors.toList());
        boolean isFlag = extraFlags(command).containsKey(name);
        if (images.contains(name) || (isFlag && !shown(name).equals(name))) {
            put(extras, name, attached != null ? attached : value(word, rest));
        } else if (isFlag && name.equals(COMPRESS)) {
            String next = rest.isEmpty() ? "" : rest.getFirst();
            // Any other word that is no file is taken for a codec too, so that a misspelt one is reported.
            boolean named = Compression.writable().contains(next.toLowerCase(Locale.ROOT))
                    || (next.matches("[A-Za-z]+") && !Files.exists(Paths.get(next)));
            put(extras, name, attached != null ? attached : named ? rest.pop() : "deflate");
        } else if (isFlag && attached == null) {
            put(extras, name, "true");
        } else {
            Stream<String> known = Stream.of(
                            command.userOptions().stream().map(Option::name),
                            images.stream(),
                            extraFlags(command).keySet().stream())
                    .flatMap(names -> names);
            throw command.unknownOption(word, known.map(flag -> "--" + flag).collect(Collectors.toList()));
        }
    }

    private static String value(String flag, Deque<String> rest) {
        if (rest.isEmpty() || rest.getFirst().startsWith("--")) {
            throw new UsageException(flag + " needs a value after it.");
        }
        return rest.pop();
    }

    private static void put(Map<String, String> values, String name, String value) {
        if (values.put(name, value) != null) {
            throw new UsageException("--" + name + " is given twice; give it only once.");
        }
    }

    Reading reading() {
        Map<String, String> all = new HashMap<>(extras);
        all.put(MatrixLayout.OPTION, options.getOrDefault(MatrixLayout.OPTION, Option.AUTO));
        return new Reading(all);
    }

    UsageException wrongFiles(String wanted) {
        return new UsageException(command.name() + " needs " + wanted + ", but got " + files.size()
                + " names; see speckless " + command.name() + " --help.");
    }

    /** A shell line with every option spelled out. */
    String repeated(List<String> names) {
        Map<String, String> values = command.defaults();
        values.putAll(options);
        List<String> line = new ArrayList<>(Arrays.asList("speckless", command.name()));
        for (Option option : command.userOptions()) {
            String value = Objects.requireNonNull(values.get(option.name()));
            if (!option.isFlag()) {
                Collections.addAll(line, "--" + option.name(), value);
            } else {
                line.add(
                        value.equals("true")
                                ? "--" + option.name()
                                : value.equals("false") ? "--no-" + option.name() : "--" + option.name() + "=" + value);
            }
        }
        for (String flag : Arrays.asList(
                Reading.DATASET, Reading.CALIBRATE, Multilook.OPTION, Excerpt.REGION, Excerpt.BBOX, FORMAT, COMPRESS)) {
            if (extras.containsKey(flag)) {
                Collections.addAll(line, "--" + flag, extras.get(flag));
            }
        }
        Stream.of(Reading.COMPLEX, Reading.SUBTRACT_NOISE, Reading.DEBURST, COG)
                .filter(extras::containsKey)
                .forEach(flag -> line.add("--" + flag));
        names.forEach(name -> line.add(name.startsWith("-") ? "./" + name : name));
        return line.stream().map(Words::forShell).collect(Collectors.joining(" "));
    }
}
