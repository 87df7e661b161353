package org.speckless.command.spi;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speckless.quality.Sheet;

/** What a measuring Command gives: rows of figures, and perhaps a picture. */
public final class Measurements {
    private final List<Map<String, Object>> rows;
    private final @Nullable Sheet sheet;

    public Measurements(List<Map<String, Object>> rows, @Nullable Sheet sheet) {
        this.rows = rows;
        this.sheet = sheet;
    }

    public List<Map<String, Object>> rows() {
        return rows;
    }

    public @Nullable Sheet sheet() {
        return sheet;
    }
}
