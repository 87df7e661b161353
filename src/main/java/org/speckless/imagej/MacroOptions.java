package org.speckless.imagej;

import ij.Macro;
import ij.macro.Interpreter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;

/** Reads and records the options of a macro line: key=value, key=[two words], key=&amp;variable and bare flags. */
final class MacroOptions {
    /** Paired brackets belong to the value, as in the name "scan [1] copy.tif". */
    private static final String BRACKETED = "\\[((?:[^\\[\\]]++|\\[[^\\[\\]]*+\\])*+|.*?)\\]";

    private static final Pattern OPTION =
            Pattern.compile("\\s*([^\\s=\\[\\]]+)(?:=(?:" + BRACKETED + "|'([^']*)'|(\\S*)))?(?=\\s|$)");

    private MacroOptions() {}

    /** Whether the user is to be asked. */
    static boolean areAbsent() {
        return Macro.getOptions() == null && !java.awt.GraphicsEnvironment.isHeadless();
    }

    /** Whether no macro or script is behind the command, not even one that gives no options. */
    static boolean areFromMenu() {
        String thread = Thread.currentThread().getName();
        return areAbsent() && !thread.startsWith("Run$_") && !thread.endsWith("Macro$");
    }

    static Map<String, String> current() {
        return parse(Objects.toString(Macro.getOptions(), ""));
    }

    static void checkKnown(String command, Map<String, String> values, List<String> known) {
        for (String key : values.keySet()) {
            if (!known.contains(key)) {
                throw new BadInputException(command + " has no option " + key + "; use " + Words.anyOf(known) + ".");
            }
        }
    }

    /** Removes and returns one of the choices, the first by default. */
    static String take(Map<String, String> values, String key, List<String> choices) {
        String value = values.getOrDefault(key, choices.get(0));
        values.remove(key);
        if (!choices.contains(value)) {
            throw new BadInputException(key + " must be " + Words.anyOf(choices) + ", not " + value + ".");
        }
        return value;
    }

    /** A file that the macro names, or that the user is asked for and that is then added to the values. */
    static Path path(Map<String, String> values, String key, boolean interactive, Supplier<@Nullable String> dialog) {
        String name = interactive ? dialog.get() : values.get(key);
        if (name == null) {
            throw interactive
                    ? new CancellationException()
                    : new BadInputException("Name the file, as " + key + "=[path].");
        }
        values.put(key, name);
        try {
            return Paths.get(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(name + " is not a valid file name here; rename it.");
        }
    }

    /** A whole macro line. */
    static String line(String label, Map<String, String> values) {
        return values.entrySet().stream()
                .map(option -> word(option.getKey(), option.getValue()))
                .collect(Collectors.joining(" ", "run(\"" + label + "\", \"", "\");"));
    }

    static String escaped(String value) {
        return value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    }

    /** Brackets and escapes keep a title or path from being read as further options or macro code. */
    private static String word(String key, String value) {
        String text = escaped(value);
        return value.equals("true") ? key : key + "=" + (value.matches("[\\w.,+-]+") ? text : "[" + text + "]");
    }

    /** ImageJ's own parser cannot tell an unknown key from an absent one. */
    static Map<String, String> parse(String line) {
        Map<String, String> values = new LinkedHashMap<>();
        String options = line.trim();
        Matcher option = OPTION.matcher(options);
        for (int start = 0; start < options.length(); start = option.end()) {
            if (!option.region(start, options.length()).lookingAt()) {
                throw new BadInputException("Cannot read the options from \""
                        + options.substring(start).trim() + "\" on; write each as name=value, without spaces.");
            }
            String value = Stream.of(option.group(2), option.group(3), option.group(4))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("true");
            if (values.put(
                            option.group(1),
                            option.group(4) != null && value.startsWith("&") ? variable(value.substring(1)) : value)
                    != null) {
                throw new BadInputException(option.group(1) + " is given twice; give it once.");
            }
        }
        return values;
    }

    private static String variable(String name) {
        Interpreter macro = Interpreter.getInstance();
        String value = macro == null ? null : macro.getVariableAsString(name);
        if (value == null) {
            throw new BadInputException(
                    "There is no macro variable " + name + "; define it, or give the value itself.");
        }
        return value;
    }
}
