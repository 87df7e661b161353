/** Radar dates, which share one mean. */
package org.speckless.filter.series.dates;
