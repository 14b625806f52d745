/**
 * What every source turns its input into: one value on one channel at one time.
 * Plain data, shared with the engineering code.
 */
@NullMarked
package org.propwatch.ingest.reading;

import org.jspecify.annotations.NullMarked;
