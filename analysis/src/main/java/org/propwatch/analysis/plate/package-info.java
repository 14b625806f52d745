/**
 * Thin-plate finite elements for one slab on its columns and walls, meshed automatically.
 * The slab is factorised once, with unit rigidity; deflections then scale with 1/D.
 */
@Internal
@NullMarked
package org.propwatch.analysis.plate;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
