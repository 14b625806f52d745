/**
 * The JSON that the API, the command line and webhooks share.
 * Names are in snake case, times in UTC, and what is unknown is null.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.json;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
