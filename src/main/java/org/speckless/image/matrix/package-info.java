/** Polarimetric covariance and coherency matrices: which planes hold them, and how they are read and shown. */
package org.speckless.image.matrix;
