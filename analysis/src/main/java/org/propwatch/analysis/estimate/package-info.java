/**
 * The live model: joins the prediction to a few gauges, to give every prop and zone a best estimate and a band.
 * Where the readings allow two explanations, it takes the unsafe one.
 */
@NullMarked
package org.propwatch.analysis.estimate;

import org.jspecify.annotations.NullMarked;
