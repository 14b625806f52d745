/**
 * Vollum's estimate of a slab's long-term deflection after its construction loads.
 * Internal: its classes are public only for the other packages, and may change.
 */
@Internal
@NullMarked
package org.propwatch.analysis.deflection;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
