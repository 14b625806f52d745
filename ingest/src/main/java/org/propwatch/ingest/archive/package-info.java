/**
 * The InfluxDB archive, written from durable cursors on a thread of its own.
 * An outage of any length is caught up afterwards, and slows nothing else.
 */
@Internal
@NullMarked
package org.propwatch.ingest.archive;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
