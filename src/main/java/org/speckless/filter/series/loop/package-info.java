/** Loops and volumes, whose frames are helped by their neighbours. */
package org.speckless.filter.series.loop;
