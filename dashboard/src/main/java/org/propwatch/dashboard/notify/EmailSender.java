package org.propwatch.dashboard.notify;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.StartTLSOptions;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Plain-text e-mail. Each message has a connection of its own, so that one which hangs holds up no other. */
record EmailSender(Vertx vertx, NotifySettings.@Nullable Smtp smtp) implements Sender {
    @Override
    public Future<?> send(Recipient recipient, JsonObject notice) {
        if (smtp == null) {
            return Future.failedFuture("no mail server is set. Give smtp in the config file");
        }
        MailConfig config = new MailConfig(smtp.host(), smtp.port())
                .setSsl(smtp.security() == NotifySettings.Smtp.Security.TLS)
                .setStarttls(
                        smtp.security() == NotifySettings.Smtp.Security.STARTTLS
                                ? StartTLSOptions.REQUIRED
                                : StartTLSOptions.DISABLED)
                .setOwnHostname(
                        smtp.from().substring(smtp.from().indexOf('@') + 1).replace(">", ""))
                .setUsername(smtp.username())
                .setPassword(smtp.password())
                .setKeepAlive(false);
        config.setHostnameVerificationAlgorithm("HTTPS")
                .setConnectTimeout((int) TIMEOUT_MS)
                .setIdleTimeout((int) (TIMEOUT_MS / 1000));
        MailClient client = MailClient.create(vertx, config);
        // A mail reader would decode "=?" in a site's name as the start of an encoded word.
        MailMessage message = new MailMessage()
                .setFrom(smtp.from())
                .setTo(recipient.address())
                .setSubject(notice.getString("title").replace("=?", "= ?"))
                .setText(notice.getString("text"));
        return client.sendMail(message)
                .timeout(2 * TIMEOUT_MS, TimeUnit.MILLISECONDS)
                .onComplete(done -> client.close());
    }
}
