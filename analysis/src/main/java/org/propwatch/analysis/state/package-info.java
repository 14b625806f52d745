/**
 * The state of a site at one time, as the API, the pages and the reports give it.
 * What is unknown is null, never 0 or NaN.
 */
@NullMarked
package org.propwatch.analysis.state;

import org.jspecify.annotations.NullMarked;
