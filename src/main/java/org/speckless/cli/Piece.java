package org.speckless.cli;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.speckless.io.source.Location;
import org.speckless.io.source.WritableLocation;

/** Inputs that are filtered together, and their outputs, by name. */
public final class Piece implements Serializable {
    private static final long serialVersionUID = 1;

    final ArrayList<String> inputs;
    final ArrayList<String> outputs;

    /** Goes before each of its notes. */
    public final String prefix;

    Piece(List<? extends Location> inputs, List<? extends Location> outputs, String prefix) {
        this.inputs = inputs.stream().map(Location::toString).collect(Collectors.toCollection(ArrayList::new));
        this.outputs = outputs.stream().map(Location::toString).collect(Collectors.toCollection(ArrayList::new));
        this.prefix = prefix;
    }

    public List<Location> inputs(Function<String, WritableLocation> locate) {
        return inputs.stream().map(locate).collect(Collectors.toList());
    }

    public List<WritableLocation> outputs(Function<String, WritableLocation> locate) {
        return outputs.stream().map(locate).collect(Collectors.toList());
    }
}
