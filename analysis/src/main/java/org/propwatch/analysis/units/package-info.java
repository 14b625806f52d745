/** SI and US units. Everything is worked out and stored in SI; this package converts what people write and read. */
@Internal
@NullMarked
package org.propwatch.analysis.units;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
