package org.speckless.image.job;

/** A filter along time that needs no later frame. */
public interface CausalFilter extends Filter {
    /** A filter to which the frames of one sequence are given in turn, each rendered before the next. */
    Filter live(Job job);
}
