/** Internal: DICOM files, after parts 3, 5 and 10 of the standard. */
package org.speckless.io.dicom;
