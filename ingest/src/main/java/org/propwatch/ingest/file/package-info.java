/**
 * Logger files and spreadsheets, read as a stream of readings.
 * The encoding, separator, decimal mark, date order and format are detected; what cannot be is asked for.
 */
@NullMarked
package org.propwatch.ingest.file;

import org.jspecify.annotations.NullMarked;
