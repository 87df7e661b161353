package org.speckless.filter.stripe.offsets;

/** What to subtract at each position of each line. */
@FunctionalInterface
interface Correction {
    Correction NONE = (line, position) -> 0;

    double at(int line, int position);

    /** One offset for each of the lines listed; 0 for the others. */
    static Correction offsets(int count, int[] lines, double[] offsets) {
        double[] all = new double[count];
        for (int i = 0; i < lines.length; i++) {
            all[lines[i]] = offsets[i];
        }
        return (line, position) -> all[line];
    }

    default Correction plus(Correction other) {
        return (line, position) -> at(line, position) + other.at(line, position);
    }
}
