/**
 * What a prop may carry, and the checks of SS 580:2012 on props and falsework.
 * The rules are as Krishnamurthy (2016) describes them.
 */
@Internal
@NullMarked
package org.propwatch.analysis.prop;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
