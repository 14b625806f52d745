/**
 * The alarm rules, one class each, and the tracker that turns their findings into alarms.
 * Rules are pure functions of a state; missing data holds an alarm and never clears it.
 */
@NullMarked
package org.propwatch.analysis.alarm;

import org.jspecify.annotations.NullMarked;
