/** Where pixels lie on the Earth: map projections, and the way from a box in degrees to pixels. */
package org.speckless.image.ground;
