/** Which planes form a series, and in what order. */
package org.speckless.filter.series.time;
