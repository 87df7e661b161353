package org.speckless.imagej;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.ImageInput;
import org.speckless.command.spi.Option;
import org.speckless.image.BadInputException;
import org.speckless.image.Join;
import org.speckless.image.job.Finding;

/** A Command's dialog. Headless Fiji replaces GenericDialog's superclass, so only dialog classes may mention it. */
final class OptionsDialog {
    private static final int MOST_AT_FIRST = 4;
    private static final List<String> OUTPUT_WORDS = Arrays.asList("in this image", "in a new 32-bit image");

    private final CommandSpec command;
    private final @Nullable ImagePlus image;
    private final Map<String, String> given;
    private final Map<String, String> defaults;
    private final GenericDialog dialog;
    private final Map<String, Supplier<String>> fields = new HashMap<>();
    private final List<Component> rare = new ArrayList<>();
    private final DialogNotes notes = new DialogNotes();
    private final @Nullable Choice output;
    private final @Nullable BooleanSupplier allPlanes;
    private final BooleanSupplier showsRare;
    private boolean couldBeUndone;

    /** It starts from the given values, and for other options from those that it remembers. */
    OptionsDialog(CommandSpec command, @Nullable ImagePlus image, Map<String, String> given) {
        this.command = command;
        this.image = image;
        this.given = given;
        defaults = command.defaults();
        dialog = new NonBlockingGenericDialog(command.title());
        command.images().forEach(this::addImage);
        boolean hasPlanes = image != null
                && image.getStackSize() > 1
                && !command.drawsSheet()
                && !(command.isSeries() && image.getNChannels() == 1);
        List<Option> first = shownFirst(
                MOST_AT_FIRST - command.images().size() - (command.isReport() ? 0 : 1) - (hasPlanes ? 1 : 0));
        first.forEach(this::add);
        output = command.isReport()
                ? null
                : addChoice(
                        "Put the result",
                        OUTPUT_WORDS,
                        OUTPUT_WORDS.get(remembered(Request.OUTPUT).equals("new") ? 1 : 0));
        allPlanes = image != null && hasPlanes
                ? addCheckbox("Process all " + planes(image), image.getNChannels() > 1)
                : null;
        couldBeUndone = true;
        List<Option> later = Request.options(command).stream()
                .filter(option -> !first.contains(option))
                .collect(Collectors.toList());
        // A remembered value must never act unseen.
        showsRare = addCheckbox(
                "More options", later.stream().anyMatch(option -> !start(option).equals(usual(option))));
        int common = dialog.getComponentCount();
        later.forEach(this::add);
        rare.addAll(Arrays.asList(dialog.getComponents()).subList(common, dialog.getComponentCount()));
        rare.forEach(component -> component.setVisible(showsRare.getAsBoolean()));
    }

    /** The Command's own first option, then the scale, which most often needs mending, then the rest in their order. */
    private List<Option> shownFirst(int count) {
        List<Option> options = Request.options(command).stream()
                .filter(option -> !option.isRare())
                .collect(Collectors.toList());
        Option leading = options.get(0);
        options.sort(Comparator.comparing(
                option -> option.equals(leading) ? 0 : option.name().equals("scale") ? 1 : 2));
        return options.subList(0, Math.min(count, options.size()));
    }

    /** Such as "12 frames". */
    private static String planes(ImagePlus image) {
        int count = image.getStackSize();
        String kind = count == image.getNChannels()
                ? "channels"
                : count == image.getNFrames() ? "frames" : count == image.getNSlices() ? "slices" : "planes";
        return count + " " + kind;
    }

    private String usual(Option option) {
        return option.isAutoInDialogs() ? Option.AUTO : Objects.requireNonNull(defaults.get(option.name()));
    }

    private String start(Option option) {
        String remembered = option.belongsToImage() ? "" : remembered(option.name());
        return given.getOrDefault(option.name(), remembered.isEmpty() ? usual(option) : remembered);
    }

    /** Macros never read these. */
    private String remembered(String name) {
        return Prefs.get(preference(name), "");
    }

    private String preference(String name) {
        return "speckless." + command.name() + "." + name;
    }

    /** Returns the options as a macro would give them. */
    Map<String, String> ask() {
        if (image != null) {
            Request.described(image, note -> {});
        }
        Preview preview = image == null || command.isReport() ? null : new Preview(image, this::showNotes);
        Supplier<Preview.View> previewing = preview == null ? () -> Preview.View.NONE : addPreview();
        Panel panel = notes.panel();
        dialog.addPanel(panel, GridBagConstraints.CENTER, new Insets(8, 0, 0, 0));
        place(panel, 0, 3);
        if (!command.caution().isEmpty()) {
            dialog.addMessage(command.caution().replace(". ", ".\n"), null, Color.RED.darker());
            place(dialog.getMessage(), 0, 3);
        }
        dialog.addHelp(HelpPage.of(command));
        // The event is null when the dialog has closed.
        dialog.addDialogListener((unused, event) -> event == null || check(previewing.get(), preview));
        check(previewing.get(), null);
        // No sooner, since a note that arrives while this thread lays out the dialog can deadlock AWT.
        dialog.addWindowListener(new WindowAdapter() {
            @Override
            public void windowOpened(WindowEvent event) {
                if (dialog.isShowing()) {
                    check(previewing.get(), preview);
                }
            }
        });
        placeBesideImage();
        dialog.showDialog();
        if (preview != null) {
            preview.hide();
        }
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        Map<String, String> values = values();
        fields.forEach((name, field) -> Prefs.set(preference(name), field.get()));
        if (output != null && couldBeUndone) {
            Prefs.set(preference(Request.OUTPUT), values.get(Request.OUTPUT));
        }
        return values;
    }

    private Supplier<Preview.View> addPreview() {
        BooleanSupplier ticked = addCheckbox("Preview", false);
        int before = dialog.getComponentCount();
        List<Preview.View> views = Arrays.asList(Preview.View.SPLIT, Preview.View.RESULT, Preview.View.REMOVED);
        Choice view = addChoice("Show", Arrays.asList("before | after", "the result", "what was removed"), "");
        List<Component> row = Arrays.asList(dialog.getComponents()).subList(before, dialog.getComponentCount());
        return () -> {
            if (view.isVisible() != ticked.getAsBoolean()) {
                row.forEach(component -> component.setVisible(ticked.getAsBoolean()));
                dialog.pack();
            }
            return ticked.getAsBoolean() ? views.get(view.getSelectedIndex()) : Preview.View.NONE;
        };
    }

    private void placeBesideImage() {
        java.awt.Window window = image == null ? null : image.getWindow();
        if (window != null) {
            dialog.pack();
            java.awt.Rectangle screen = ij.gui.GUI.getMaxWindowBounds(window);
            int right = screen.x + screen.width - dialog.getWidth();
            boolean onRight = right - window.getX() - window.getWidth() >= window.getX() - screen.x - dialog.getWidth();
            dialog.setLocation(
                    onRight
                            ? Math.min(right, window.getX() + window.getWidth())
                            : Math.max(screen.x, window.getX() - dialog.getWidth()),
                    window.getY());
        }
    }

    /** Returns whether OK may be pressed. */
    private boolean check(Preview.View previewing, @Nullable Preview preview) {
        if (rare.get(0).isVisible() != showsRare.getAsBoolean()) {
            rare.forEach(component -> component.setVisible(showsRare.getAsBoolean()));
            dialog.pack();
        }
        offerNewImage();
        try {
            Request request = new Request(command, values(), image);
            showNotes(Collections.emptyList());
            if (preview != null) {
                preview.update(request, previewing);
            }
            return true;
        } catch (BadInputException e) {
            if (preview != null) {
                preview.hide();
            }
            notes.say(String.valueOf(e.getMessage()));
            return false;
        }
    }

    /** As soon as the chosen planes are more than Undo restores. */
    private void offerNewImage() {
        if (image == null || output == null) {
            return;
        }
        Join join = command.join();
        int dates = image.getNFrames() > 1 ? image.getNFrames() : image.getNSlices();
        int positions = allPlanes != null && allPlanes.getAsBoolean()
                ? image.getStackSize()
                : join == Join.TIME ? dates : join == Join.CHANNELS ? image.getNChannels() : 1;
        boolean canBeUndone = Patches.canUndo(image, positions);
        if (couldBeUndone && !canBeUndone) {
            output.select(1);
        }
        couldBeUndone = canBeUndone;
    }

    private void showNotes(List<Finding> findings) {
        List<String> others = notes.placeFindings(findings);
        if (output != null && output.getSelectedIndex() == 0 && !couldBeUndone) {
            others.add(0, "Undo will not restore so many planes.");
        }
        notes.say(others.isEmpty() ? command.description() : String.join("\n", others));
    }

    private Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        Stream.concat(
                        command.images().stream().map(ImageInput::name),
                        Request.options(command).stream().map(Option::name))
                .forEach(name -> values.put(
                        name, Objects.requireNonNull(fields.get(name)).get()));
        if (output != null) {
            values.put(Request.OUTPUT, Request.OUTPUTS.get(output.getSelectedIndex()));
        }
        if (allPlanes != null) {
            values.put(allPlanes.getAsBoolean() ? Request.STACK : Request.SLICE, "true");
        }
        return values;
    }

    private void add(Option option) {
        String value = start(option);
        String label = option.label().replaceFirst(" \\(.{25,}\\)$", "");
        if (option.isFlag() && !option.allowsAuto()) {
            BooleanSupplier box = addCheckbox(label, Boolean.parseBoolean(value));
            fields.put(option.name(), () -> Boolean.toString(box.getAsBoolean()));
            return;
        }
        if (option.isFlag() || !option.choices().isEmpty()) {
            List<String> choices =
                    new ArrayList<>(option.isFlag() ? Arrays.asList(Option.AUTO, "true", "false") : option.choices());
            choices.sort(Comparator.comparing(choice -> !choice.equals(Option.AUTO)));
            fields.put(option.name(), addChoice(label, choices, value)::getSelectedItem);
        } else {
            // A text field, since a numeric one can neither say "auto" nor show every digit.
            dialog.addStringField(label, value, Math.max(10, Math.min(30, value.length())));
            TextField field = (TextField) dialog.getStringFields().lastElement();
            fields.put(
                    option.name(),
                    () -> field.getText().trim().isEmpty()
                            ? Option.AUTO
                            : field.getText().trim());
            if (option.sliderRange().length > 0) {
                Panel slider = Slider.beside(field, option.sliderRange());
                dialog.addToSameRow();
                dialog.addPanel(slider);
                place(slider, 2, 1);
            }
        }
        if (option.allowsAuto() || option.choices().contains(Option.AUTO)) {
            dialog.addToSameRow();
            dialog.addMessage(DialogNotes.ROOM_FOR_FINDING, null, Color.BLUE.darker());
            notes.addFinding(option.name(), (Label) dialog.getMessage());
            place(dialog.getMessage(), 2, 1);
        }
    }

    /** Left to itself, GenericDialog widens the fields' column to the status box, and pushes the findings out of sight. */
    private void place(Component component, int column, int columns) {
        GridBagLayout layout = (GridBagLayout) dialog.getLayout();
        GridBagConstraints cell = layout.getConstraints(component);
        cell.gridx = column;
        cell.gridwidth = columns;
        cell.insets = new Insets(cell.insets.top, 6, 0, 0);
        layout.setConstraints(component, cell);
    }

    private void addImage(ImageInput input) {
        List<String> titles = new ArrayList<>(Arrays.asList(WindowManager.getImageTitles()));
        Collections.reverse(titles);
        if (!input.isRequired()) {
            titles.add(0, Request.NO_IMAGE);
        }
        String other = titles.stream()
                .filter(title -> image == null || !title.equals(image.getTitle()))
                .findFirst()
                .orElse("");
        fields.put(input.name(), addChoice(input.label(), titles, other)::getSelectedItem);
    }

    private Choice addChoice(String label, List<String> choices, String value) {
        dialog.addChoice(label, choices.toArray(new String[0]), value);
        return (Choice) dialog.getChoices().lastElement();
    }

    private BooleanSupplier addCheckbox(String label, boolean state) {
        dialog.addCheckbox(label, state);
        return ((Checkbox) dialog.getCheckboxes().lastElement())::getState;
    }
}
