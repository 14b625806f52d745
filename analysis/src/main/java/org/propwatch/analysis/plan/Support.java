package org.propwatch.analysis.plan;

/** How a column or wall holds the slab against rotation. All three stop it moving down. */
public enum Support {
    ELASTIC,
    PINNED,
    FIXED
}
