/**
 * The building, its instruments and what happens to it, as plain data.
 * Everything here has been checked by the site-file reader: ids resolve and numbers are in range.
 */
@NullMarked
package org.propwatch.analysis.site;

import org.jspecify.annotations.NullMarked;
