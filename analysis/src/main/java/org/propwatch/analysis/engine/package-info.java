/**
 * The one engine: a state at any time, and the alarms along a run of readings.
 * The server, the command line and the reports all call it, so they give the same numbers.
 */
@NullMarked
package org.propwatch.analysis.engine;

import org.jspecify.annotations.NullMarked;
