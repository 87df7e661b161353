/** Internal: where bytes come from and go to, whether a disk, a zip or a cluster's file system. */
package org.speckless.io.source;
