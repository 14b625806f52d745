/**
 * The HTTP server: one table of routes, a gate that every request passes, and the pages.
 * Handlers run on worker threads and may block.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.http;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
