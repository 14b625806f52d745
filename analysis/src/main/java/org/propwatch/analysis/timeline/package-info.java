/**
 * What the events add up to at any time: which slabs stand, which props are in, and what has been poured.
 * A stage holds nothing later than its own time.
 */
@Internal
@NullMarked
package org.propwatch.analysis.timeline;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
