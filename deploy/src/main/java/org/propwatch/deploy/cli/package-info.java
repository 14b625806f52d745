/**
 * The command line: one class for each command. Results go to standard output and everything else to standard error.
 * Exit 0 is done, even with alarms; exit 2 is bad input, with a message and no stack trace.
 */
@Internal
@NullMarked
package org.propwatch.deploy.cli;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
