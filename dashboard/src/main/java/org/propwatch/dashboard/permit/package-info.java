/**
 * Permits to load and to strike (Pallett, section 10), and the checks that come before signing one.
 * A permit records a judgement; it never stops an event from being logged.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.permit;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
