/** Internal: arithmetic on whole rows of primitive arrays, in loops that HotSpot vectorises. */
package org.speckless.image.rows;
