/**
 * The checks of a slab's strength under one set of loads: punching, under props, and local moments.
 * Internal: its classes are public only for the other packages, and may change.
 */
@Internal
@NullMarked
package org.propwatch.analysis.check;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
