/** Internal: stripes that are a fault of whole lines: their offsets, gains and uneven responses. */
package org.speckless.filter.stripe.offsets;
