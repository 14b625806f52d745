package org.propwatch.dashboard.notify;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.sitefile.Field;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.reading.BadInputException;

/**
 * Someone to tell.
 *
 * @param severity the least that they are told of
 * @param sites empty for every site
 * @param unacknowledgedAfterS 0 to tell them at once; otherwise only of what nobody has acknowledged for this long
 * @param remindEveryS while an alarm is active and unacknowledged; 0 for never
 * @param secret signs a webhook; null for the server's own. For a phone, the keys that its messages are encrypted to
 * @param viewOnly whether their links only show an alarm
 * @param units null for each site's own
 */
public record Recipient(
        String name,
        Channel channel,
        String address,
        Shape shape,
        Alarm.Severity severity,
        List<String> sites,
        long unacknowledgedAfterS,
        long remindEveryS,
        @Nullable String secret,
        boolean viewOnly,
        @Nullable Units units) {

    /** One who may acknowledge from a message, and reads each site's own units. */
    public Recipient(
            String name,
            Channel channel,
            String address,
            Shape shape,
            Alarm.Severity severity,
            List<String> sites,
            long unacknowledgedAfterS,
            long remindEveryS,
            @Nullable String secret) {
        this(name, channel, address, shape, severity, sites, unacknowledgedAfterS, remindEveryS, secret, false, null);
    }

    static final long USUAL_REMINDER_S = 1800;

    public enum Channel {
        EMAIL,
        WEBHOOK,
        SMS,
        /** A browser, which is added by the person who has it. */
        PUSH
    }

    /** The form of a webhook's body. */
    public enum Shape {
        JSON,
        SLACK,
        TEAMS,
        NTFY
    }

    /** Reads the {@code notify} list, from the config file or the dashboard. */
    public static List<Recipient> readAll(Field list) {
        Set<String> names = new HashSet<>();
        return list.items().stream()
                .map(field -> {
                    Recipient recipient = read(field);
                    if (!names.add(recipient.name)) {
                        throw field.mistake("two recipients are called " + BadInputException.quote(recipient.name)
                                + ". Give each its own name");
                    }
                    return recipient;
                })
                .toList();
    }

    private static Recipient read(Field field) {
        field.keys(
                "name",
                "email",
                "webhook",
                "sms",
                "shape",
                "secret",
                "severity",
                "sites",
                "unacknowledged_after_s",
                "remind_every_s",
                "view_only",
                "units");
        List<Channel> channels = Arrays.stream(Channel.values())
                .filter(channel -> field.get(Names.of(channel)).isPresent())
                .toList();
        if (channels.size() != 1) {
            throw field.mistake("a recipient needs exactly one of email, webhook or sms");
        }
        Channel channel = channels.get(0);
        Field address = field.get(Names.of(channel));
        // The (0) in +44 (0)7700 is dialled only from inside the country.
        String text =
                channel == Channel.SMS ? address.text().replaceAll("\\(\\h*0\\h*\\)|[\\h().-]", "") : address.text();
        String example = switch (channel) {
            case EMAIL -> text.matches("[\\w.!#$%&'*+/=?^`{|}~-]+@[\\w.-]+") ? null : "name@example.com";
            case WEBHOOK, PUSH -> isWebAddress(text) ? null : "https://example.com/hook";
            case SMS -> text.matches("\\+\\d{6,15}") ? null : "+447700900123";
        };
        if (example != null) {
            throw address.mistake(Names.of(channel) + " should look like " + example);
        }
        return new Recipient(
                field.get("name").text(),
                channel,
                text,
                field.get("shape").choice(Shape.JSON),
                field.get("severity").choice(Alarm.Severity.AMBER),
                field.get("sites").items().stream()
                        .map(site -> site.as(SiteFile::checkId))
                        .toList(),
                Math.round(field.get("unacknowledged_after_s").number(0, 604_800, 0)),
                Math.round(field.get("remind_every_s").number(0, 604_800, USUAL_REMINDER_S)),
                field.get("secret").optional(Field::text),
                field.get("view_only").flag(),
                field.get("units").optional(units -> units.choice(Units.class)));
    }

    public static boolean isWebAddress(String text) {
        try {
            return text.matches("https?://.*") && new URI(text).getHost() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    boolean covers(String site) {
        return sites.isEmpty() || sites.contains(site);
    }
}
