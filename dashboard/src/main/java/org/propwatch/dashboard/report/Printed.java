package org.propwatch.dashboard.report;

import java.util.List;

/**
 * A finished PDF.
 *
 * @param warnings what could not be drawn, which the document also says
 */
@SuppressWarnings("ArrayRecordComponent")
public record Printed(byte[] pdf, List<String> warnings) {}
