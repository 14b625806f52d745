/**
 * For researchers: measured against predicted, and fits of the model's parameters with their confidence limits.
 * A fit is only ever offered; nothing here changes a site.
 */
@Internal
@NullMarked
package org.propwatch.analysis.research;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
