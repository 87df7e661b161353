/**
 * Internal: destriping. Stripes are turned to run along rows, called lines here, so that each can be read whole. A
 * sample of each channel decides the treatment, which all its planes then get.
 */
package org.speckless.filter.stripe;
