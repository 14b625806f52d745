package org.propwatch.dashboard.notify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How messages leave the server. Each part is null if it is not set up.
 *
 * @param link the dashboard's public address
 */
public record NotifySettings(
        List<Recipient> recipients,
        @Nullable Smtp smtp,
        @Nullable SmsGateway sms,
        @Nullable String webhookSecret,
        @Nullable String heartbeatUrl,
        long heartbeatEveryS,
        @Nullable String link,
        @Nullable Proxy proxy) {
    public NotifySettings(
            List<Recipient> recipients,
            @Nullable Smtp smtp,
            @Nullable SmsGateway sms,
            @Nullable String webhookSecret,
            @Nullable String heartbeatUrl,
            long heartbeatEveryS,
            @Nullable String link) {
        this(recipients, smtp, sms, webhookSecret, heartbeatUrl, heartbeatEveryS, link, null);
    }

    /** @param except hosts to reach directly, where * stands for any text */
    public record Proxy(String url, List<String> except) {}

    /** @param refreshToken null for the client credentials grant */
    public record OAuth(
            String tokenUrl,
            String clientId,
            String clientSecret,
            @Nullable String scope,
            @Nullable String refreshToken) {}

    public static final NotifySettings NONE = new NotifySettings(List.of(), null, null, null, null, 60, null);

    public record Smtp(
            String host,
            int port,
            Security security,
            @Nullable String username,
            @Nullable String password,
            String from,
            @Nullable OAuth oauth) {
        public Smtp(
                String host,
                int port,
                Security security,
                @Nullable String username,
                @Nullable String password,
                String from) {
            this(host, port, security, username, password, from, null);
        }

        public enum Security {
            STARTTLS,
            TLS,
            NONE;

            public int usualPort() {
                return this == TLS ? 465 : 587;
            }
        }
    }

    public record SmsGateway(
            String url, @Nullable String username, @Nullable String password, String from) {}
}
