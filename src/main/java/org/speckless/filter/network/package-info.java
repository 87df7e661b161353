/** Internal: a small trained U-Net, run in plain Java. The program in training/ makes its weights. */
package org.speckless.filter.network;
