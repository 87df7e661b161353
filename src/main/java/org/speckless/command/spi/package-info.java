/** Internal: the Commands' base classes, and what dialogs and the command line derive from their parameters. */
package org.speckless.command.spi;
