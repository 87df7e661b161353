/** Keeps the backscatter that a despeckling method would lose. */
package org.speckless.filter.radiometry;
