/** Internal: the text of headers and sidecars, however it was saved. */
package org.speckless.io.text;
