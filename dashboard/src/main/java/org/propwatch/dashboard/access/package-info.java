/**
 * Who may do what: tokens, accounts, logins and roles.
 * Secrets are stored only as hashes.
 */
@Internal
@NullMarked
package org.propwatch.dashboard.access;

import org.jspecify.annotations.NullMarked;
import org.propwatch.ingest.Internal;
