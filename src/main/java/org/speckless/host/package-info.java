/** Internal: the images of ImageJ and ImageJ2 as hyperstacks, with all that is known of them. */
package org.speckless.host;
