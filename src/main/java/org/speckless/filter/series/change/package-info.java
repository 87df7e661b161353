/** Tells change from noise. */
package org.speckless.filter.series.change;
