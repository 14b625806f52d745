/**
 * Slabs joined by props, and how the prop forces answer to load, temperature and a prop going slack.
 * Forces are in kN, compression positive; deflections in mm, downward positive.
 */
@Internal
@NullMarked
package org.propwatch.analysis.structure;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
