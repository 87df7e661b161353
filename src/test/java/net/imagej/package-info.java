/** Stand-ins for the few members of imagej-common that Speckless calls, since Maven Central lacks that library. */
package net.imagej;
