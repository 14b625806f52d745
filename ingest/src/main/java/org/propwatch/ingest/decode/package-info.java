/**
 * Turns MQTT and HTTP payloads into readings: one small decoder for each kind of sender.
 * The intake picks the decoder, judges the sender's clock, and sets aside what cannot be read.
 */
@Internal
@NullMarked
package org.propwatch.ingest.decode;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
