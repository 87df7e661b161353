/** Internal: where an image lies on the ground. */
package org.speckless.io.geo;
