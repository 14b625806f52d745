/**
 * Finds the fewest backprops that pass every check, and the best places for gauges on them.
 * Internal: its classes are public only for the other packages, and may change.
 */
@Internal
@NullMarked
package org.propwatch.analysis.design;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
