/** Simulated pictures for trying the filters, and for the manual. */
package org.speckless.command.sample;
