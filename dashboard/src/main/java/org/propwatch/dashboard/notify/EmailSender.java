package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.SMTPException;
import io.vertx.ext.mail.StartTLSOptions;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Plain-text e-mail. Each message has a connection of its own, so that one which hangs holds up no other. */
record EmailSender(Vertx vertx, Web web, Carriers carriers, Map<String, String> renewedTokens) implements Sender {
    /** RFC 5321 (4.5.3.2.6) gives a server this long to take a message. Giving up sooner sends it twice. */
    private static final int PATIENCE_S = 600;

    /** The 53x replies refuse a login (RFC 4954), which can be mended. */
    private static final int LOGIN_REPLIES = 53;

    /** Every method but XOAUTH2, which the library would try first with the password as its token. */
    private static final String WITH_PASSWORD = "NTLM DIGEST-MD5 CRAM-SHA256 CRAM-SHA1 CRAM-MD5 LOGIN PLAIN";

    EmailSender(Vertx vertx, Web web, Carriers carriers) {
        this(vertx, web, carriers, new ConcurrentHashMap<>());
    }

    @Override
    public Future<?> send(Recipient recipient, JsonObject notice) {
        NotifySettings.Smtp smtp = carriers.now().smtp();
        if (smtp == null) {
            return Future.failedFuture(
                    "no mail server is set. Set one under Notifications, or give smtp in the config file");
        }
        NotifySettings.OAuth oauth = smtp.oauth();
        return oauth == null
                ? send(smtp, WITH_PASSWORD, smtp.password(), recipient, notice)
                : token(oauth).compose(token -> send(smtp, "XOAUTH2", token, recipient, notice));
    }

    /** By the client credentials grant, or a refresh token (RFC 6749, 4.4 and 6). Messages are few, so each gets its own. */
    private Future<String> token(NotifySettings.OAuth oauth) {
        Map<String, String> form = new HashMap<>(Map.of(
                "grant_type",
                oauth.refreshToken() == null ? "client_credentials" : "refresh_token",
                "client_id",
                oauth.clientId(),
                "client_secret",
                oauth.clientSecret()));
        Optional.ofNullable(oauth.scope()).ifPresent(scope -> form.put("scope", scope));
        Optional.ofNullable(oauth.refreshToken())
                .ifPresent(token -> form.put("refresh_token", renewedTokens.getOrDefault(token, token)));
        return web.post(oauth.tokenUrl(), Map.of(), form)
                .map(JsonObject::new)
                .map(answer -> {
                    if (oauth.refreshToken() != null && answer.getString("refresh_token") != null) {
                        renewedTokens.put(oauth.refreshToken(), answer.getString("refresh_token"));
                    }
                    return requireNonNull(answer.getString("access_token"), "its answer has none");
                })
                .recover(e -> Future.failedFuture("no OAuth token was given: "
                        + (e instanceof DecodeException ? "the answer is not JSON" : e.getMessage())));
    }

    private Future<?> send(
            NotifySettings.Smtp smtp, String methods, @Nullable String secret, Recipient recipient, JsonObject notice) {
        MailConfig config = new MailConfig(smtp.host(), smtp.port())
                .setSsl(smtp.security() == NotifySettings.Smtp.Security.TLS)
                .setStarttls(
                        smtp.security() == NotifySettings.Smtp.Security.STARTTLS
                                ? StartTLSOptions.REQUIRED
                                : StartTLSOptions.DISABLED)
                .setOwnHostname(
                        smtp.from().substring(smtp.from().indexOf('@') + 1).replace(">", ""))
                .setUsername(smtp.username())
                .setPassword(secret)
                .setAuthMethods(methods)
                .setKeepAlive(false);
        config.setHostnameVerificationAlgorithm("HTTPS")
                .setConnectTimeout((int) TIMEOUT_MS)
                .setIdleTimeout(PATIENCE_S);
        MailClient client = MailClient.create(vertx, config);
        // A mail reader would decode "=?" in a site's name as the start of an encoded word.
        MailMessage message = new MailMessage()
                .setFrom(smtp.from())
                .setTo(recipient.address())
                .setSubject(notice.getString("title").replace("=?", "= ?"))
                .setText(notice.getString("text"));
        return client.sendMail(message)
                .timeout(2L * PATIENCE_S, TimeUnit.SECONDS)
                .recover(e -> Future.failedFuture(
                        e instanceof SMTPException reply
                                        && reply.isPermanent()
                                        && reply.getReplyCode() / 10 != LOGIN_REPLIES
                                ? new RefusedException(String.valueOf(reply.getMessage()), true, Duration.ZERO)
                                : e))
                .onComplete(done -> client.close());
    }
}
