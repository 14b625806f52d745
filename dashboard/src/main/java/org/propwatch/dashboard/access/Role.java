package org.propwatch.dashboard.access;

import java.util.List;
import java.util.Locale;
import org.propwatch.analysis.site.Names;

/** What someone may do. Each of the last three may do all that those before it may; a device may only publish. */
public enum Role {
    DEVICE,
    VIEWER,
    ENGINEER,
    ADMIN;

    public boolean mayActAs(Role needed) {
        return needed == DEVICE ? this != VIEWER : this != DEVICE && compareTo(needed) >= 0;
    }

    public static Role named(String name) {
        return Names.pick("role", name.toLowerCase(Locale.ROOT), List.of(values()), Names::of);
    }
}
