/** Internal: the rows and sums of a window that slides over a tile. */
package org.speckless.image.window;
