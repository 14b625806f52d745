package org.propwatch.analysis.estimate;

/**
 * The change in a zone's props against the predicted change, in kN/m².
 *
 * @param excess how far past the threshold the difference is, after allowing for temperature and for how few props are
 *     gauged: over 1 is a deviation
 */
public record Deviation(double measuredChangeKpa, double predictedChangeKpa, double excess) {
    public boolean isBeyondThreshold() {
        return excess > 1;
    }
}
