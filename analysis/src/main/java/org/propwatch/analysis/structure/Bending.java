package org.propwatch.analysis.structure;

import org.propwatch.analysis.plan.Layout;

/** How one slab deflects at the places where props touch it. Results must not be changed: they may be cached. */
public interface Bending {
    /** The deflection at the second layout under one kN at the first, in mm, as [first][second]. */
    double[][] underForces(Layout loaded, Layout at);

    /** The deflection under one kN/m² on each tile, in mm, as [tile][position]. */
    double[][] underTiles(Layout at);
}
