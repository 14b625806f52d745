/**
 * The checks of a pour's falsework, by SS 580 as Krishnamurthy reports it.
 * Internal: its classes are public only for the other packages, and may change.
 */
@Internal
@NullMarked
package org.propwatch.analysis.falsework;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
