/**
 * The two ways readings arrive over MQTT: the built-in endpoint, and a subscription to someone else's broker.
 * Both acknowledge a message only after it is on disk.
 */
@Internal
@NullMarked
package org.propwatch.ingest.mqtt;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
