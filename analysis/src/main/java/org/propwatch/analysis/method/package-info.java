/**
 * The seven ways of predicting how slabs share a pour, one class each, behind one interface.
 * A method refuses, with its reason, whatever is outside the range it was published for.
 */
@Internal
@NullMarked
package org.propwatch.analysis.method;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
