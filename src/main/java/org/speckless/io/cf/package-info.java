/** What the CF conventions say of an array in netCDF or HDF5: its axes, grid, dates and values. */
package org.speckless.io.cf;
