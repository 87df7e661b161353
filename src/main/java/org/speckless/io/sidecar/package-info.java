/** Internal: the files beside an image that add to its meaning. */
package org.speckless.io.sidecar;
