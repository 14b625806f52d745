package org.propwatch.ingest.store;

/**
 * The readings of one channel that share a unit, so that neither name nor unit is stored with each value.
 *
 * @param ahead whether they were dated in the future when they arrived
 */
record Series(String site, String channel, String unit, boolean ahead) {}
