/** Ultrasound and OCT displays, for their network. */
package org.speckless.filter.network.display;
