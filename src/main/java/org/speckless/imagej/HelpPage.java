package org.speckless.imagej;

import org.speckless.command.spi.CommandSpec;

/** What a dialog's Help button shows. */
final class HelpPage {
    private HelpPage() {}

    static String of(CommandSpec command) {
        StringBuilder page = new StringBuilder("<html><body style='width:420px'><h2>" + command.title() + "</h2><p>"
                + command.description() + " <b>" + command.caution() + "</b></p>");
        command.images().forEach(image -> page.append(entry(image.label(), image.name(), image.help())));
        Request.options(command)
                .forEach(option -> page.append(
                        entry(option.label(), option.name(), option.help() + " Takes " + option.allowed() + ".")));
        return page.append("</body></html>").toString();
    }

    private static String entry(String label, String name, String help) {
        return "<p><b>" + label + "</b> (in macros, <tt>" + name + "</tt>)<br>" + help + "</p>";
    }
}
