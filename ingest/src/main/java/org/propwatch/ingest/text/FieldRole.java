package org.propwatch.ingest.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What a key or a column heading says of its field. The first five name a sensor, in the order that a channel lists them. */
public enum FieldRole {
    DEVICE("(?:device|dev|node|logger|station|serial|sn|deveui|eui|imei|mac(?:addr(?:ess)?)?|gerat|geraet)", true),
    SENSOR(
            "(?:sensor|tag|channel|chan|ch|prop|gauge|gage|probe|point|instrument|series|cell|loadcell|transducer|signal|variable|item"
                    + "|address|register|messstelle|kanal|capteur|canal|sonde|sensore)",
            true),
    NAME("name|n|key|k|label|location|position|nom|nombre|bezeichnung", false),
    ID("id|ident|identifier", false),
    QUANTITY("(?:field|metric|measurement|parameter|param|quantity|property|type|kind)(?:name|type)?", false),
    VALUE("values?|v|val|reading|result|wert|messwert|valor|valeur|valore", false),
    UNIT("units?|u|uom|eu|engunits?|unitofmeasure(?:ment)?|einheit|unidad|unite", false),
    QUALITY("q|qc|quality|qualitycode|statuscode|status|valid|isvalid|good", false),
    /** Text that changes from one record to the next, or describes the sender, and names no sensor. */
    REMARK(
            ".*(?:state|status|flags?|notes?|comments?|remarks?|description|desc|message|msg|events?|alarms?|alert|errors?|operator|user|weather"
                    + "|site|project|firmware|version|model|ssid|raw|hex|payload|datatype|mode|displayname|formerly|zone|uuid|hash|crc|token|trend)"
                    + "|fw|ip|tz|by|bemerkung|kommentar",
            false),
    OTHER("", false);

    private static final String NUMBERED = "(?:id|no|nr|num|number|code|sn|serial|serialnumber|eui)";
    private static final Pattern NUMBER_OF = Pattern.compile(".+" + NUMBERED + "|node|station|logger|serial|sn");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[(\\[].*|[^\\p{L}\\d]");
    /** As spreadsheets can write one. A whole number in brackets may well be a name. */
    private static final Pattern LEDGER_NEGATIVE = Pattern.compile("\\(\\d++[.,][\\d.,]++\\)|\\d[\\d.,]*+-");

    private static final Pattern TEXT_THAT_NAMES_NOTHING = Pattern.compile(
            "(?i)ok|okay|good|bad|warn(?:ing)?|error|fault|alarm|normal|high|low|on|off|true|false|yes|no|y|pass|fail|valid|invalid|logged"
                    + "|float\\d*|double|real|u?int\\d*|integer|long|number|numeric|telemetry|data|uplink|[0-9a-f]{8}-[0-9a-f-]{27}");
    private static final List<FieldRole> ALL = List.of(values());
    private static final int MOST_REMEMBERED = 10_000;
    private static final Map<String, FieldRole> REMEMBERED = new ConcurrentHashMap<>();

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern pattern;

    FieldRole(String words, boolean mayBeNumbered) {
        pattern = Pattern.compile(mayBeNumbered ? words + "(?:" + NUMBERED + "|name|label|key)?" : words);
    }

    public static FieldRole of(String key) {
        FieldRole role = REMEMBERED.get(key);
        if (role == null) {
            String letters = letters(key);
            role = key.length() > 40
                    ? OTHER
                    : ALL.stream()
                            .filter(each -> each.pattern.matcher(letters).matches())
                            .findFirst()
                            .orElse(OTHER);
            if (key.length() <= 40 && REMEMBERED.size() < MOST_REMEMBERED) {
                REMEMBERED.put(key, role);
            }
        }
        return role;
    }

    public boolean namesASensor() {
        return compareTo(QUANTITY) <= 0;
    }

    /** Whether a whole number under this key is surely a name, as under {@code sensor_id}. Under {@code sensor} it may be a reading. */
    public static boolean numbersASensor(String key) {
        return of(key).compareTo(SENSOR) <= 0
                && (NUMBER_OF.matcher(letters(key)).matches() || key.endsWith("#"));
    }

    /** Whether this text could be a sensor's name, rather than a state or a type. */
    public static boolean couldBeAName(String text) {
        return !text.isEmpty()
                && text.length() <= 100
                && !Numbers.isMissing(text)
                && !LEDGER_NEGATIVE.matcher(text).matches()
                && !TEXT_THAT_NAMES_NOTHING.matcher(text).matches();
    }

    private static String letters(String key) {
        return NOT_A_LETTER
                .matcher(Normalizer.normalize(Typography.plain(key), Normalizer.Form.NFD)
                        .toLowerCase(Locale.ROOT))
                .replaceAll("");
    }
}
