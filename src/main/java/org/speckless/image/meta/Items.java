package org.speckless.image.meta;

import java.util.Map;

/** Named texts about an image or a band. */
public final class Items {
    /** The stored numbers, one for each band, of a pixel that is missing in all. */
    public static final String NODATA_VALUES = "NODATA_VALUES";

    /** A volume's pose, in a file that has no field for it. */
    public static final String POSE = "SPECKLESS_POSE";

    private Items() {}

    /** Passes over what no result shares with its source: statistics, and how the file is laid out. */
    public static void add(Map<String, String> items, String domain, String name, String value) {
        if (!name.startsWith("STATISTICS_")
                && !domain.equals("IMAGE_STRUCTURE")
                && !name.isEmpty()
                && !value.isEmpty()) {
            items.put(domain.isEmpty() ? name : domain + '\t' + name, value);
        }
    }

    static boolean isUnit(String name) {
        return name.matches("(?i)units?");
    }
}
