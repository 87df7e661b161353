/** Internal: planes, tiles, axes and missing pixels. */
package org.speckless.image;
