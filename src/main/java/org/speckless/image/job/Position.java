package org.speckless.image.job;

import java.io.Serializable;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The planes that a finding is about. Numbers count from 1, and 0 stands for all that there are. */
public final class Position implements Serializable {
    static final Position ANYWHERE = new Position(new int[0], "", 0, 0);
    private static final long serialVersionUID = 1;

    public final int slice;
    public final int frame;
    /** What a sentence calls the bands; empty where there is no other that they could be mistaken for. */
    public final String name;

    private final int[] bands;

    public Position(int[] bands, String name, int slice, int frame) {
        this.bands = bands.clone();
        this.name = name;
        this.slice = slice;
        this.frame = frame;
    }

    /** The same bands, in every slice and frame. */
    public Position ofAllPlanes() {
        return new Position(bands, name, 0, 0);
    }

    /** Such as "(channel 2, frame 5) ". */
    String prefix() {
        String words = Stream.of(name, slice > 0 ? "slice " + slice : "", frame > 0 ? "frame " + frame : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return words.isEmpty() ? "" : "(" + words + ") ";
    }

    void addTo(Map<String, Object> members) {
        if (bands.length > 0) {
            members.put("bands", IntStream.of(bands).boxed().collect(Collectors.toList()));
        }
        if (slice > 0) {
            members.put("slice", slice);
        }
        if (frame > 0) {
            members.put("frame", frame);
        }
    }
}
