package org.speckless.image.meta;

/** What a band is for. Filters change only measurements, unless they are told otherwise. */
public enum Role {
    MEASUREMENT,
    /** Transparency, which the file itself declares. */
    ALPHA,
    /** Also classes and quality flags. */
    MASK,
    ANGLE,
    HEIGHT,
    /** Such as a ratio, a phase, a coordinate or a map of edges. */
    OTHER
}
