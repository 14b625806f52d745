/**
 * The two ways readings arrive over MQTT: the built-in endpoint, and a subscription to someone else's broker.
 * Both acknowledge a message only after it is on disk.
 */
@NullMarked
package org.propwatch.ingest.mqtt;

import org.jspecify.annotations.NullMarked;
