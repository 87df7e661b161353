/** Internal: one run of a filter, with its threads, scratch space, notes, progress and cancellation. */
package org.speckless.image.job;
