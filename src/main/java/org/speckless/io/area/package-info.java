/** The part of an image that the user wants, and the blocks that its pixels are averaged in. */
package org.speckless.io.area;
