/** Internal: a plane's global figures, from a fixed sample of it. */
package org.speckless.image.survey;
