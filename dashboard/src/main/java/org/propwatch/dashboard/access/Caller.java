package org.propwatch.dashboard.access;

import java.util.Map;
import java.util.stream.Stream;

/**
 * Whoever is making a request.
 *
 * @param roles by site id, or under {@link #EVERY_SITE}
 * @param person whether this is a named account rather than a token
 */
public record Caller(String name, Map<String, Role> roles, boolean person) {
    public static final String EVERY_SITE = "*";

    public boolean may(Role needed, String site) {
        return Stream.of(roles.get(site), roles.get(EVERY_SITE))
                .anyMatch(role -> role != null && role.mayActAs(needed));
    }

    public boolean mayOnAnySite(Role needed) {
        return roles.values().stream().anyMatch(role -> role.mayActAs(needed));
    }
}
