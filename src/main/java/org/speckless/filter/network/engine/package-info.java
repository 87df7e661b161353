/** Runs a trained network on tiles, whatever kind of picture it was trained for. */
package org.speckless.filter.network.engine;
