package org.speckless.io.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files of a folder, in the order in which a person would put them. */
public final class Listing {
    private Listing() {}

    /** Those whose names match the pattern, but for hidden ones. */
    public static List<Location> of(Location folder, String pattern) {
        Pattern wanted = Pattern.compile("(?s)" + pattern);
        try {
            Map<String, Location> sorted = new TreeMap<>();
            for (Location file : folder.list()) {
                if (!file.name().startsWith(".") && wanted.matcher(file.name()).matches()) {
                    sorted.put(withPaddedNumbers(file.name()) + '\0' + file.name(), file);
                }
            }
            return new ArrayList<>(sorted.values());
        } catch (IOException e) {
            throw FileErrors.unreadable(folder, e);
        }
    }

    /** So that frame2 comes before frame10. */
    private static String withPaddedNumbers(String name) {
        return name.replaceAll("\\d+", "00000000000000000000$0").replaceAll("0+(\\d{20})", "$1");
    }
}
