/** Filters that give every element of a polarimetric matrix the same weights, and so keep it physically possible. */
package org.speckless.filter.matrix;
