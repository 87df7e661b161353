/** Internal: runs several Commands side by side. */
package org.speckless.command.compare;
