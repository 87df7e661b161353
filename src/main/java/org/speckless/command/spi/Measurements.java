package org.speckless.command.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speckless.quality.Sheet;

/** What a measuring Command gives: rows of figures, and perhaps a picture. */
public final class Measurements {
    private final List<Map<String, Object>> rows;
    private final @Nullable Sheet sheet;
    private final List<String> beside;

    /** The names are of figures that programs may rely on, but that are beside the point for this image. */
    public Measurements(List<Map<String, Object>> rows, @Nullable Sheet sheet, List<String> beside) {
        this.beside = beside;
        this.rows = rows;
        this.sheet = sheet;
    }

    public List<Map<String, Object>> rows() {
        return rows;
    }

    /** Only the figures that a person should judge by. */
    public List<Map<String, Object>> rowsToShow() {
        List<Map<String, Object>> shown = rows.stream().map(LinkedHashMap::new).collect(Collectors.toList());
        shown.forEach(row -> row.keySet().removeAll(beside));
        return shown;
    }

    public @Nullable Sheet sheet() {
        return sheet;
    }
}
