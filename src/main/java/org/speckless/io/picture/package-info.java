/** Internal: everyday picture and video files, which the JDK and ImageJ decode. */
package org.speckless.io.picture;
