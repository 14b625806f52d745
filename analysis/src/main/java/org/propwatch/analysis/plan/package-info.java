/**
 * The geometry of a floor: outline, supports, the zones that results are given for, and where props stand.
 * Coordinates are in metres.
 */
@Internal
@NullMarked
package org.propwatch.analysis.plan;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
