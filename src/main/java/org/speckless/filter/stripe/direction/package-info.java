/** Internal: finding the way that stripes run, and turning them into rows. */
package org.speckless.filter.stripe.direction;
