package org.speckless.imagej;

import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.Map;
import org.speckless.command.spi.Report;
import org.speckless.image.Words;

/** Puts figures into ImageJ's Results table, under the names that the command line's JSON has. */
final class ResultRows {
    private ResultRows() {}

    static void append(String image, List<Map<String, Object>> rows) {
        ResultsTable table = ResultsTable.getResultsTable();
        for (Map<String, Object> row : rows) {
            table.incrementCounter();
            table.addValue("image", Words.inert(image));
            Report.flattened(row).forEach((name, value) -> {
                if (value instanceof Number) {
                    table.addValue(name, ((Number) value).doubleValue());
                } else {
                    table.addValue(name, Words.inert(value.toString()));
                }
            });
        }
        if (!GraphicsEnvironment.isHeadless()) {
            table.show("Results");
        }
    }
}
