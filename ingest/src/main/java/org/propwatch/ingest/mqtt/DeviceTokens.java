package org.propwatch.ingest.mqtt;

import java.util.Optional;

/** Says which site a device token may publish to. */
public interface DeviceTokens {
    /** The site, or empty if this is no device token. May block. */
    Optional<String> siteOf(String token);
}
