/**
 * What leaves the server as a file: the pour report in PDF, and data as CSV and xlsx.
 * The report's facts are gathered first, and laid out afterwards.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.report;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
