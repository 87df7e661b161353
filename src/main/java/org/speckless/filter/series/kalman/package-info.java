/** The two-stage Kalman filter, as published and in its adaptive form. */
package org.speckless.filter.series.kalman;
