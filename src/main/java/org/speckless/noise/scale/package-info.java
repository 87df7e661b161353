/** Settles what the values measure, and brings planes to a linear scale. */
package org.speckless.noise.scale;
