package org.speckless.command.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.speckless.image.BadInputException;
import org.speckless.image.Join;
import org.speckless.image.Words;

/** A Command  as the command line, ImageJ and scripts see it: its names, its help and its options. */
public final class CommandSpec {
    private final String className;
    private final String group;
    private final String menuLabel;
    private @Nullable List<Option> options;

    CommandSpec(String className, String group, String menuLabel) {
        this.className = className;
        this.group = group;
        this.menuLabel = menuLabel;
    }

    public String className() {
        return className;
    }

    /** GammaMapCommand is gamma-map. */
    public String name() {
        String words = className.substring(className.lastIndexOf('.') + 1, className.length() - "Command".length());
        return words.replaceAll("(?<=.)([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    /** The submenu it is in. */
    public String group() {
        return group;
    }

    public String menuLabel() {
        return menuLabel;
    }

    public String title() {
        return menuLabel.replace("...", "");
    }

    public String description() {
        return type().getAnnotation(Plugin.class).description();
    }

    /** What its users must know before they rely on it; empty for most. */
    public String caution() {
        return Stream.of(type().getAnnotation(Plugin.class).attrs())
                .filter(attr -> attr.name().equals("caution"))
                .map(Attr::value)
                .findFirst()
                .orElse("");
    }

    public List<Option> options() {
        if (options == null) {
            options = Option.allOf(type());
        }
        return options;
    }

    /** Without those that only scripts need. */
    public List<Option> userOptions() {
        return options().stream().filter(option -> !option.isScriptOnly()).collect(Collectors.toList());
    }

    /** Whether there is nothing it can do without an image. */
    public boolean alwaysNeedsImage() {
        return isReport() || FilterCommand.class.isAssignableFrom(type());
    }

    /** Whether its result is figures, not an image. */
    public boolean isReport() {
        return ReportCommand.class.isAssignableFrom(type());
    }

    /** Whether its figures come with a picture. */
    public boolean drawsSheet() {
        return isReport()
                && Stream.of(type().getDeclaredFields())
                        .anyMatch(field -> field.getName().equals("output"));
    }

    /** Whether it runs along time, so that several files are the dates of one series. */
    public boolean isSeries() {
        return join() == Join.TIME;
    }

    public Join join() {
        return isReport() ? Join.NOTHING : ((ImageCommand) newCommand()).join();
    }

    /** The images it takes besides its input. */
    public List<ImageInput> images() {
        return ImageInput.allOf(type());
    }

    /** Every option's default by name, as a user would write it. */
    public Map<String, String> defaults() {
        SpecklessCommand command = newCommand();
        Map<String, String> defaults = new LinkedHashMap<>();
        options().forEach(option -> defaults.put(option.name(), option.text(command)));
        return defaults;
    }

    /** Checks options as a user wrote them; those left out keep their defaults. */
    public Task task(Map<String, String> values) {
        if (isReport()) {
            throw new BadInputException(name() + " gives figures, not an image; call measure instead.");
        }
        return ((ImageCommand) configured(values)).task();
    }

    public Report report(Map<String, String> values) {
        if (!isReport()) {
            throw new BadInputException(name() + " gives an image, not figures; call run instead.");
        }
        return ((ReportCommand) configured(values)).report();
    }

    private SpecklessCommand configured(Map<String, String> values) {
        SpecklessCommand command = newCommand();
        Map<String, Option> byName = new LinkedHashMap<>();
        options().forEach(option -> byName.put(option.name(), option));
        values.forEach((key, text) -> {
            Option option = byName.get(key);
            if (option == null) {
                throw unknownOption(key, new ArrayList<>(byName.keySet()));
            }
            option.set(command, text);
        });
        return command;
    }

    public BadInputException unknownOption(String key, List<String> known) {
        return new BadInputException(name() + " has no option " + key + "; use " + Words.anyOf(known) + ".");
    }

    public Class<? extends SpecklessCommand> type() {
        try {
            return Class.forName(className).asSubclass(SpecklessCommand.class);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("plugins.config names a missing class", e);
        }
    }

    private SpecklessCommand newCommand() {
        try {
            return type().getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(className + " needs a public constructor without parameters", e);
        }
    }
}
