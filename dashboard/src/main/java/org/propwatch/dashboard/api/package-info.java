/**
 * The routes of the HTTP API, one class for each subject.
 * Every route is in openapi.yaml, and a test keeps it so.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.api;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
