package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SMS through a gateway that takes a form with To, From and Body, as Twilio's does. */
record SmsSender(Web web, Carriers carriers) implements Sender {
    private static final int MOST_CHARACTERS = 450;

    /** One character outside the GSM alphabet would make every part of the message less than half as long. Letters of people's own names are left. */
    private static final Map<String, String> PLAIN = Map.ofEntries(
            Map.entry("²", "2"),
            Map.entry("³", "3"),
            Map.entry("[µμ]ε", "microstrain"),
            Map.entry("°(?=[CF])", "deg "),
            Map.entry("°(?![CF])", " deg"),
            Map.entry("[–—−]", "-"),
            Map.entry("×", "x"),
            Map.entry("[‘’]", "'"),
            Map.entry("[“”]", "\""),
            Map.entry("±", "+/-"),
            Map.entry("\u2026", "..."),
            Map.entry("[\\h·]", " "));

    private static final Pattern LINK = Pattern.compile("\nhttps?://\\S{1,200}\\z");

    @Override
    public Future<?> send(Recipient recipient, JsonObject notice) {
        NotifySettings.SmsGateway gateway = carriers.now().sms();
        if (gateway == null) {
            return Future.failedFuture(
                    "no SMS gateway is set. Set one under Notifications, or give sms in the config file");
        }
        Map<String, String> form = new LinkedHashMap<>();
        form.put("To", recipient.address());
        form.put("From", gateway.from());
        form.put("Body", body(notice.getString("title") + "\n" + notice.getString("text")));
        return web.post(
                gateway.url(),
                gateway.username() == null
                        ? Map.of()
                        : Map.of(
                                "Authorization",
                                Web.basic(gateway.username() + ":" + requireNonNullElse(gateway.password(), ""))),
                form);
    }

    /** A long text is cut before its link, which leads to the rest. */
    static String body(String whole) {
        String text = whole;
        for (Map.Entry<String, String> plain : PLAIN.entrySet()) {
            text = text.replaceAll(plain.getKey(), plain.getValue());
        }
        if (text.length() <= MOST_CHARACTERS) {
            return text;
        }
        Matcher link = LINK.matcher(text);
        String end = "..." + (link.find() ? link.group() : "");
        int cut = MOST_CHARACTERS - end.length();
        return text.substring(0, Character.isLowSurrogate(text.charAt(cut)) ? cut - 1 : cut) + end;
    }
}
