/** What the writers of formats with plain samples share. */
package org.speckless.io.write;
