/**
 * How people answer alarms: acknowledging and shelving, after ISA-18.2.
 * Whether an alarm is active and whether someone has seen it are separate facts.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.answer;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
