/**
 * The first layer of the live model: what happened and when, found from quick changes in the gauges.
 * Logged events say what a change is and how much is in it. Their times are only hints.
 */
@Internal
@NullMarked
package org.propwatch.analysis.happening;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
