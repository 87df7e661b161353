/** Internal: planes and what they mean, in terms that belong to no one format. The formats are in the packages below. */
package org.speckless.io;
