package org.propwatch.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class RefitTest {
    /** By hand: the least of n² + (r₁ - n)² + (r₂ - 2n)² is at n = (r₁ + 2r₂)/6. */
    @Test
    void theOtherUnknownsFollowTheConcrete() {
        Refit refit = new Refit(new double[][] {{1, 2}}, new double[] {4, 7}, new double[][] {{2, 0}, {1, 4}});
        ToDoubleFunction<double[]> costs = refit.costs();

        assertThat(costs.applyAsDouble(new double[] {0, 0})).isCloseTo(9 + 1 + 1, within(1e-12));
        assertThat(costs.applyAsDouble(new double[] {1, 1})).isCloseTo(1 + 9 - 49 / 6.0, within(1e-12));
        assertThat(costs.applyAsDouble(new double[] {0.5, 0})).isCloseTo(9 + 49 - 289 / 6.0, within(1e-12));
        assertThat(refit.unknowns(new double[] {0, 0})).containsExactly(new double[] {3}, within(1e-12));
        assertThat(refit.logDeterminant()).isCloseTo(Math.log(6), within(1e-12));
    }
}
