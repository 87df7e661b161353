/** Internal: between ImgLib2 images and hyperstacks. */
package org.speckless.image.img;
