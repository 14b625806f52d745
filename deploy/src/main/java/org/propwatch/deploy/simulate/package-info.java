/**
 * Readings that do not come from a site: a simulated building, and a publisher that sends them, or a file's, over MQTT.
 * The simulated building differs from its site file as a real one would.
 */
@Internal
@NullMarked
package org.propwatch.deploy.simulate;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
