/**
 * The sites on a server, and the stores of what must outlast a restart. What runs them is in {@code loop}.
 * These two are the only parts of this module that know of Vert.x, databases or the clock.
 */
@Internal
@NullMarked
package org.propwatch.analysis.live;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
