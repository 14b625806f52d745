/**
 * Tells people of alarms by e-mail, webhook and SMS: who, when, and in one message for one cause.
 * A message is saved first, tried until it goes, and only then marked as sent.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.notify;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
