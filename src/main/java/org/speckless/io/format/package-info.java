/** Internal: the one way into files and out of them. */
package org.speckless.io.format;
