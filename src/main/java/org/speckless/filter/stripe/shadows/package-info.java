/** Internal: stripes that are wide, start partway, fade or tilt; and the measure of how striped a picture is. */
package org.speckless.filter.stripe.shadows;
