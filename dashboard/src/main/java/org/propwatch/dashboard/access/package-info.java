/**
 * Who may do what: tokens, accounts, logins and roles.
 * Secrets are stored only as hashes.
 */
@NullMarked
package org.propwatch.dashboard.access;

import org.jspecify.annotations.NullMarked;
