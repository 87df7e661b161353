package org.speckless.noise.simulation;

/** The kinds of stripes that can be drawn. All run from top to bottom. */
public enum StripePattern {
    /** A detector's offset in each column. */
    COLUMNS,
    /** A scanning probe's lines: each has a tilt of its own, and an offset that is like the last one's. */
    SCANLINES,
    /** An ion beam's: thin, bright or dark, each starting at a particle and soon fading. */
    CURTAINS,
    /** A light sheet's: dark and long, widening and fanning out from a source above the picture. */
    SHADOWS
}
