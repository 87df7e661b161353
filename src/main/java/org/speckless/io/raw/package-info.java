/** Internal: formats that are a header and a plain array. */
package org.speckless.io.raw;
