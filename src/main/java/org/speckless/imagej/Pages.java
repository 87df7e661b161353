package org.speckless.imagej;

import ij.IJ;
import ij.gui.HTMLDialog;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.util.Objects;
import java.util.Scanner;
import org.speckless.command.spi.Catalog;
import org.speckless.command.spi.CommandSpec;
import org.speckless.command.spi.History;

/** The guide and the About box, which need no network. */
public final class Pages implements PlugIn {
    /** The argument is the page's name. */
    @Override
    public void run(String page) {
        String html =
                text(page + ".html").replace("{version}", History.version()).replace("{commands}", commands());
        if (GraphicsEnvironment.isHeadless()) {
            IJ.log(html.replaceAll("<[^>]*>", ""));
        } else {
            new HTMLDialog(page.equals("about") ? "About Speckless" : "Speckless Guide", html, false);
        }
    }

    private static String commands() {
        StringBuilder rows = new StringBuilder();
        String group = "";
        for (CommandSpec command : Catalog.all()) {
            if (!command.group().equals(group)) {
                group = command.group();
                rows.append("<tr><td colspan=2><h3>").append(group).append("</h3></td></tr>");
            }
            rows.append("<tr><td valign=top><b>")
                    .append(command.title().replace("Speckless ", ""))
                    .append("</b></td><td>")
                    .append(command.description())
                    .append("</td></tr>");
        }
        return rows.toString();
    }

    private static String text(String name) {
        try (Scanner scanner =
                new Scanner(Objects.requireNonNull(Pages.class.getResourceAsStream(name), name), "UTF-8")) {
            return scanner.useDelimiter("\\A").next();
        }
    }
}
