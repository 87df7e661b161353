package org.speckless.command.spi;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;

/** One option of a Command, as its {@code @Parameter} field declares it. Values from anywhere are read and checked here. */
public final class Option {
    /** Stands for no value, where the Command then chooses one. */
    public static final String AUTO = "auto";

    /** The style of a number that may be NaN or infinite. */
    static final String ANY_NUMBER = "any number";

    /** The style of an option that few users need. */
    public static final String RARE = "rare";

    /** The style of a choice whose default suits macros, but whose auto suits people better. */
    public static final String AUTO_IN_DIALOGS = "auto in dialogs";

    /** The style of an option that only an ImgLib2 image needs. */
    public static final String SCRIPT_ONLY = "script only";

    private static final int WIDEST_USUAL_WINDOW = 31;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final Field field;
    private final Parameter parameter;

    private Option(Field field) {
        this.field = field;
        parameter = field.getAnnotation(Parameter.class);
        field.setAccessible(true);
    }

    /** The Command's own options first, then those it inherits. */
    static List<Option> allOf(Class<?> command) {
        List<Option> options = new ArrayList<>();
        for (Class<?> type = command; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                Class<?> kind = field.getType();
                boolean plain = kind.isPrimitive() || kind == String.class;
                if (plain && field.isAnnotationPresent(Parameter.class)) {
                    options.add(new Option(field));
                }
            }
        }
        return options;
    }

    public String name() {
        return field.getName();
    }

    public String label() {
        return parameter.label();
    }

    public String help() {
        return parameter.description();
    }

    public boolean isFlag() {
        return field.getType() == boolean.class
                || Arrays.asList(parameter.choices()).contains("true");
    }

    public boolean isRare() {
        return parameter.style().equals(RARE)
                || field.getDeclaringClass() == SpecklessCommand.class
                || belongsToImage();
    }

    /** Whether a value describes one image, so that it would be wrong to remember it for the next. */
    public boolean belongsToImage() {
        return Arrays.asList("nodata", "factor", "offset", "bands", "matrix").contains(name());
    }

    public boolean isAutoInDialogs() {
        return parameter.style().equals(AUTO_IN_DIALOGS);
    }

    public boolean isScriptOnly() {
        return parameter.style().equals(SCRIPT_ONLY);
    }

    /** Boolean, Integer, Double or String, which is also that of a choice. */
    public Class<?> valueType() {
        return isFlag()
                ? Boolean.class
                : isText() || !choices().isEmpty() ? String.class : isWhole() ? Integer.class : Double.class;
    }

    /** Whether the Command can choose the value itself. */
    public boolean allowsAuto() {
        return !parameter.required();
    }

    /** The least and the greatest value that people try, and the step between them; empty if a slider would not help. */
    public double[] sliderRange() {
        if (isOdd() && !allowsAuto()) {
            return new double[] {
                Double.parseDouble(parameter.min()),
                Math.min(WIDEST_USUAL_WINDOW, Double.parseDouble(parameter.max())),
                2
            };
        }
        return name().equals("strength")
                ? new double[] {0, Double.parseDouble(parameter.max()) > 10 ? 10 : 3, 0.1}
                : new double[0];
    }

    private boolean isText() {
        return field.getType() == String.class
                && parameter.choices().length == 0
                && parameter.min().isEmpty()
                && !parameter.style().equals(ANY_NUMBER);
    }

    public List<String> choices() {
        return isFlag() ? Collections.emptyList() : Arrays.asList(parameter.choices());
    }

    /** Such as "an odd number from 3 to 255". */
    public String allowed() {
        if (isFlag()) {
            return "true or false";
        }
        if (!choices().isEmpty()) {
            return Words.anyOf(choices());
        }
        if (isText()) {
            return label().replaceAll(".*\\((.*)\\)", "$1");
        }
        String kind = isOdd() ? "an odd number" : isWhole() ? "a whole number" : "a number";
        return parameter.min().isEmpty() ? kind : kind + " from " + parameter.min() + " to " + parameter.max();
    }

    /** The value as a user would write it. */
    String text(SpecklessCommand command) {
        Object value = get(command);
        if (value == null) {
            return AUTO;
        }
        return value instanceof Double ? Words.exact((Double) value) : value.toString();
    }

    void set(SpecklessCommand command, String text) {
        try {
            Object value = parse(text.trim());
            boolean asText = field.getType() == String.class && !isText();
            field.set(command, asText ? Objects.toString(value, AUTO) : value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Checks a value that a script put into the field. */
    void check(SpecklessCommand command) {
        set(command, text(command));
    }

    private @Nullable Object parse(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (isFlag() && Arrays.asList("true", "1", "false", "0").contains(word)) {
            return word.equals("true") || word.equals("1");
        }
        if (choices().contains(word)) {
            return word;
        }
        if (allowsAuto() && (word.equals(AUTO) || word.isEmpty())) {
            return null;
        }
        if (isFlag() || !choices().isEmpty()) {
            throw refusal(text);
        }
        return isText() ? text : parseNumber(text);
    }

    private Number parseNumber(String text) {
        if (parameter.style().equals(ANY_NUMBER) && text.matches("(?i)nan|[-+]?inf(inity)?")) {
            return Double.NaN;
        }
        if (!NUMBER.matcher(text).matches()) {
            throw refusal(text);
        }
        double value = Double.parseDouble(text);
        boolean inRange = parameter.min().isEmpty()
                || (value >= Double.parseDouble(parameter.min()) && value <= Double.parseDouble(parameter.max()));
        if (!inRange || (isWhole() && value != (int) value) || (isOdd() && value % 2 == 0)) {
            throw refusal(text);
        }
        if (isWhole()) {
            return (int) value;
        }
        return value;
    }

    private BadInputException refusal(String text) {
        String hint = text.matches("\\d+,\\d+") ? " (write decimals with a point)" : "";
        return new BadInputException(
                name() + " must be " + allowed() + ", not " + (text.isEmpty() ? "empty" : text) + hint + ".");
    }

    private boolean isWhole() {
        return field.getType() == int.class || !parameter.stepSize().isEmpty();
    }

    private boolean isOdd() {
        return parameter.stepSize().equals("2");
    }

    private @Nullable Object get(SpecklessCommand command) {
        try {
            return field.get(command);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
