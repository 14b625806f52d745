package org.propwatch.ingest.text;

/** The order of day, month and year in an all-number date. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
