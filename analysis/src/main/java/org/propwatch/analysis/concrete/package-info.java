/**
 * Concrete as it hardens: strength, stiffness, and the load that a young slab may carry.
 * One function for each published equation.
 */
@Internal
@NullMarked
package org.propwatch.analysis.concrete;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
