package org.speckless.command.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speckless.image.Area;
import org.speckless.image.Hyperstack;
import org.speckless.image.Plane;
import org.speckless.image.job.Job;
import org.speckless.image.matrix.MatrixLayout;
import org.speckless.image.meta.Scale;
import org.speckless.noise.NoiseSettings;
import org.speckless.noise.scale.Scales;
import org.speckless.quality.Measurement;

/** The work of a measuring Command. Missing pixels arrive as NaN. */
@FunctionalInterface
public interface Analysis {
    /**
     * Measures an image.
     *
     * @param others any further images, by option name
     * @param area where the user asked to look, if anywhere
     * @param shown the plane that the user is looking at
     */
    Measurements of(Hyperstack image, Map<String, Hyperstack> others, @Nullable Area area, int shown, Job job);

    /** One row for each plane. */
    static Analysis perPlane(Scale scale, Scales.Use use, Measurement measurement) {
        return (image, others, area, shown, job) -> {
            List<Map<String, Object>> rows = new ArrayList<>();
            Hyperstack settled = Scales.settle(
                    image.withDescription(MatrixLayout.withScales(image.description())),
                    NoiseSettings.of(scale),
                    use,
                    job);
            List<MatrixLayout> matrices = MatrixLayout.in(image.description());
            job.forEachPlane(image.description(), index -> {

                // Off a matrix's diagonal the values have either sign, and no speckle to measure.
                if (matrices.stream()
                        .anyMatch(matrix ->
                                matrix.elementAt(index) >= 0 && !matrix.kind.isDiagonal(matrix.elementAt(index)))) {
                    return;
                }
                Map<String, Plane> planes = new HashMap<>();
                others.forEach((name, other) ->
                        planes.put(name, other.plane(index % other.axes().planes())));
                Map<String, Object> row = new LinkedHashMap<>(
                        image.axes().planes() > 1
                                ? Collections.singletonMap("plane", index + 1)
                                : Collections.emptyMap());
                row.putAll(
                        measurement.of(image.plane(index), image.type(), Scales.of(settled, index), planes, area, job));
                rows.add(row);
            });
            return new Measurements(rows, null, Collections.emptyList());
        };
    }
}
