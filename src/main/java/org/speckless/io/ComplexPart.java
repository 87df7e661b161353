package org.speckless.io;

/** What a reader makes of a complex sample. It treats each as it does the power, so of the parts only the ratio is true. */
public enum ComplexPart {
    POWER,
    REAL,
    IMAGINARY;

    /** The format in which it is decoded. */
    public SampleFormat of(SampleFormat stored) {
        return this != POWER && stored.type().isComplex() ? stored.part() : stored;
    }

    /** In bytes, from the sample's start. */
    public int offsetIn(SampleFormat stored) {
        return this == IMAGINARY ? stored.bytes - of(stored).bytes : 0;
    }
}
