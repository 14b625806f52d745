/**
 * The routes of the HTTP API, one class for each subject.
 * Every route is in openapi.yaml, and a test keeps it so.
 */
@NullMarked
package org.propwatch.dashboard.api;

import org.jspecify.annotations.NullMarked;
