/**
 * Planning: the forces and loads that a pour will cause, the whole sequence of floors, and the design checks.
 * Nothing here needs a reading.
 */
@NullMarked
package org.propwatch.analysis.predict;

import org.jspecify.annotations.NullMarked;
