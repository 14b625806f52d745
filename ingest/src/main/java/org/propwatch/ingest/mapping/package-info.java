/** Formats that a site describes for itself, by saying where the time, the name, the value and the unit are. */
@Internal
@NullMarked
package org.propwatch.ingest.mapping;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
