/** Internal: radar products that are a folder of files. */
package org.speckless.io.radar;
