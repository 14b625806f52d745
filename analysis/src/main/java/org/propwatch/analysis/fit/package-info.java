/**
 * The second layer of the live model: one linear Bayesian fit, under the loads that the first layer found.
 * It gives the ungauged props and every band. It is smooth in the readings, and never invents load.
 */
@Internal
@NullMarked
package org.propwatch.analysis.fit;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
