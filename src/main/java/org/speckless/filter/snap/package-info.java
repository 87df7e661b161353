/** Internal: the numbers of ESA SNAP 14, written from its mathematics. */
package org.speckless.filter.snap;
