/** Polarimetric matrices in files: PolSARpro's folders, and matrices that are formed from complex channels. */
package org.speckless.io.matrix;
