/**
 * The server as a whole: its settings, its data folder, and the wiring of the other three modules.
 * Server.java shows every part and what it is given.
 */
@Internal
@NullMarked
package org.propwatch.deploy.server;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
