/**
 * Text as people and devices really write it: encodings, numbers, dates and times.
 * Decoders, logger files and the site file all read through these classes.
 */
@Internal
@NullMarked
package org.propwatch.ingest.text;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
