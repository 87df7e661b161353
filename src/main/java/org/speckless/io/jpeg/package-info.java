/** Internal: JPEG streams, as TIFF, DICOM and picture files hold them. */
package org.speckless.io.jpeg;
