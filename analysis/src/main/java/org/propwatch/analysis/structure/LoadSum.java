package org.propwatch.analysis.structure;

/**
 * The load on a zone, term by term, in kN/m²: self weight + stored + applied + (props above - props below) / area.
 *
 * @param unexplainedKpa load that nobody declared, assumed because the props carry more than they should
 */
public record LoadSum(
        double selfWeightKpa,
        double storedKpa,
        double falseworkKpa,
        double appliedKpa,
        double unexplainedKpa,
        double propsAboveKpa,
        double propsBelowKpa) {

    public double totalKpa() {
        return selfWeightKpa + storedKpa + falseworkKpa + appliedKpa + unexplainedKpa + propsAboveKpa - propsBelowKpa;
    }
}
