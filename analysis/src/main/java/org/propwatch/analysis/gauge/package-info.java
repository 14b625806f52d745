/**
 * From raw readings to a force that can be believed: units, zeros, temperature correction and sensor health.
 * Every answer depends only on readings up to its own time.
 */
@NullMarked
package org.propwatch.analysis.gauge;

import org.jspecify.annotations.NullMarked;
