/** Finds pixels and bands that hold no measurement. */
package org.speckless.noise.mask;
