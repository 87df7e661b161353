/** Measures the noise's strength and grain. */
package org.speckless.noise.estimate;
