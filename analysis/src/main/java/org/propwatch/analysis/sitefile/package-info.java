/**
 * Reads the site file, and events sent on their own, into the site model.
 * Every mistake is refused with its line, its cause and a suggestion.
 */
@NullMarked
package org.propwatch.analysis.sitefile;

import org.jspecify.annotations.NullMarked;
