/**
 * Reads a slab, its supports and its grid from a DXF drawing, and writes props back as one.
 * Internal: its classes are public only for the other packages, and may change.
 */
@Internal
@NullMarked
package org.propwatch.analysis.drawing;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
