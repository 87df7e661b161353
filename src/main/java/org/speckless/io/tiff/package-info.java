/** Internal: TIFF and BigTIFF, read and written as streams, with GDAL's, ImageJ's and OME's tags. */
package org.speckless.io.tiff;
