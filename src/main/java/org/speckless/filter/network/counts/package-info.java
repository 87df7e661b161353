/** The network for photon noise. */
package org.speckless.filter.network.counts;
