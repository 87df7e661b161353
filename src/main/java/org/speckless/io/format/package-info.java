/** Internal: the one way into files and out of them, for every door. */
package org.speckless.io.format;
