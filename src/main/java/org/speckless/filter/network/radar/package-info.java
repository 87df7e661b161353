/** What the radar network is shown, and the rules that follow it. */
package org.speckless.filter.network.radar;
