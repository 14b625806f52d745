/**
 * The front of the live model: finds the slabs that backprops tie together, and gives each chain's estimate.
 * The work is done by its two layers, {@code happening} and {@code fit}.
 */
@Internal
@NullMarked
package org.propwatch.analysis.estimate;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
