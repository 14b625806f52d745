/**
 * Runs the engine on readings as they are stored, one verticle for each site, and keeps what must outlast a restart.
 * The only part of this module that knows of Vert.x, databases or the clock.
 */
@NullMarked
package org.propwatch.analysis.live;

import org.jspecify.annotations.NullMarked;
