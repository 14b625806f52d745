/** The running loop of one site: {@link org.propwatch.analysis.live.loop.Pipeline} shows it from reading to alarm. It holds no SQL. */
@Internal
@NullMarked
package org.propwatch.analysis.live.loop;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
