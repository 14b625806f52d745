/**
 * SQLite storage: the database wrapper that every module uses, and the store of raw readings.
 * A write has reached the disk by the time it returns or its future completes.
 */
@Internal
@NullMarked
package org.propwatch.ingest.store;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
