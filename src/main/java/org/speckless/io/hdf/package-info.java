/** Internal: HDF5 and netCDF-4, through the jHDF library. */
package org.speckless.io.hdf;
