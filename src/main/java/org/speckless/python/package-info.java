/** What the Python package calls. Pixels stay in NumPy's memory, and are read and written there. */
package org.speckless.python;
