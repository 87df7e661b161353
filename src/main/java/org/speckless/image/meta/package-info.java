/** What an image is besides its pixels: one immutable description of its axes, bands and grid. */
package org.speckless.image.meta;
