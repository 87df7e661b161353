package org.speckless.command.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.Priority;
import org.scijava.display.DisplayService;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.speckless.image.Words;

/** Shows a measuring Command's figures as one table, before SciJava opens a window or warns for each of them. */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.LOW)
public final class ResultsDisplay extends AbstractPostprocessorPlugin {
    @Parameter(required = false)
    private @Nullable DisplayService displays;

    @Override
    public void process(Module module) {
        if (displays == null || !(module.getDelegateObject() instanceof ReportCommand)) {
            return;
        }
        List<Map<String, Object>> rows = ((ReportCommand) module.getDelegateObject()).results();
        if (rows != null && !rows.isEmpty() && !module.isOutputResolved("results")) {
            displays.createDisplay(module.getInfo().getLabel(), table(cells(rows)));
            module.resolveOutput("results");
        }
    }

    /** Every row gets every column, in one order. */
    private static List<Map<String, Object>> cells(List<Map<String, Object>> rows) {
        List<Map<String, Object>> flat = rows.stream().map(Report::flattened).collect(Collectors.toList());
        Map<String, Object> blank = new LinkedHashMap<>();
        flat.forEach(row -> row.keySet().forEach(name -> blank.put(name, "")));
        List<Map<String, Object>> cells = new ArrayList<>();
        for (Map<String, Object> row : flat) {
            Map<String, Object> full = new LinkedHashMap<>(blank);
            row.forEach((name, value) ->
                    full.put(name, value instanceof Number ? value : Words.inert(Objects.toString(value, ""))));
            cells.add(full);
        }
        return cells;
    }

    /** Maven Central lacks scijava-table, so it is reached by reflection. A host without it gets text. */
    private static Object table(List<Map<String, Object>> cells) {
        try {
            return Class.forName("org.scijava.table.Tables", true, Context.getClassLoader())
                    .getMethod("wrap", List.class, List.class)
                    .invoke(null, cells, null);
        } catch (ReflectiveOperationException e) {
            return cells.stream()
                    .map(row -> row.values().stream().map(String::valueOf).collect(Collectors.joining("\t")))
                    .collect(Collectors.joining(
                            "\n", String.join("\t", cells.get(0).keySet()) + "\n", ""));
        }
    }
}
