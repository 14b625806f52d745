package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.Listing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a typeface for each character: the bundled one, which covers Latin, Greek and Cyrillic, or else one of this computer's. */
final class Typefaces {
    static final BaseFont BUNDLED =
            open("font-fallback/LiberationSans-Regular.ttf", true).orElseThrow();

    private static final Logger LOG = LoggerFactory.getLogger(Typefaces.class);
    private static final int MOST_FOLDERS_DEEP = 6;

    /** Those that have been needed, so that a script stays in one typeface. */
    private final List<BaseFont> used = new ArrayList<>(List.of(BUNDLED));

    private final Set<Integer> missing = new TreeSet<>();
    private @Nullable List<Path> files;

    /** Null if there is none, and then it is among the {@link #warnings}. */
    @Nullable
    BaseFont having(int character) {
        for (BaseFont face : used) {
            if (face.charExists(character)) {
                return face;
            }
        }
        if (!missing.contains(character)) {
            files = files == null ? systemFiles() : files;
            String script = script(character).toLowerCase(Locale.ROOT);
            Optional<BaseFont> found = files.stream()
                    .sorted(Comparator.comparingInt(file -> unlikeliness(file, script)))
                    .flatMap(file -> open(
                            file.toString().toLowerCase(Locale.ROOT).endsWith(".ttc") ? file + ",0" : file.toString(),
                            false)
                            .stream())
                    .filter(face -> face.charExists(character))
                    .findFirst();
            if (found.isPresent()) {
                used.add(found.get());
                return found.get();
            }
            missing.add(character);
        }
        return null;
    }

    /** Plain faces come first, and of those the ones that are named for the script. */
    private static int unlikeliness(Path file, String script) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT).replace(" ", "");
        return (name.matches(".*(bold|italic|oblique|light|thin|black|mono|condensed).*") ? 4 : 0)
                + (name.contains(script.replace(" ", "")) ? 0 : 2)
                + (name.contains("sans") ? 0 : 1);
    }

    /** A sentence for each script that could not be drawn. */
    List<String> warnings() {
        return missing.stream()
                .collect(Collectors.groupingBy(Typefaces::script, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(script -> "No font on this computer has "
                        + Listing.of(
                                script.getValue().stream().map(Typefaces::code).toList(), 5)
                        + ", so each is printed as its code in brackets. Install a font such as Noto Sans "
                        + script.getKey() + ".")
                .toList();
    }

    static String code(int character) {
        return String.format(Locale.ROOT, "U+%04X", character);
    }

    /** As it is in the names of the Noto fonts. */
    private static String script(int character) {
        Character.UnicodeScript script = Character.UnicodeScript.of(character);
        return switch (script) {
            case HAN, HIRAGANA, KATAKANA, HANGUL, BOPOMOFO -> "CJK";
            case COMMON, INHERITED, UNKNOWN -> "Symbols";
            default ->
                Arrays.stream(script.name().split("_"))
                        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                        .collect(joining(" "));
        };
    }

    /** Empty if it is damaged, has no outlines, or may not be embedded. */
    private static Optional<BaseFont> open(String name, boolean kept) {
        try {
            return Optional.of(BaseFont.createFont(name, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, kept, null, null))
                    .filter(face -> !name.toLowerCase(Locale.ROOT).contains("emoji")
                            || !name.toLowerCase(Locale.ROOT).contains("color"));
        } catch (IOException | RuntimeException unusable) {
            return Optional.empty();
        }
    }

    private static List<Path> systemFiles() {
        String home = System.getProperty("user.home");
        List<Path> found = new ArrayList<>();
        for (String folder : List.of(
                "/usr/share/fonts",
                "/usr/local/share/fonts",
                home + "/.local/share/fonts",
                home + "/.fonts",
                "/System/Library/Fonts",
                "/Library/Fonts",
                home + "/Library/Fonts",
                requireNonNullElse(System.getenv("WINDIR"), "C:/Windows") + "/Fonts")) {
            if (Files.isDirectory(Path.of(folder))) {
                try (Stream<Path> all = Files.walk(Path.of(folder), MOST_FOLDERS_DEEP, FileVisitOption.FOLLOW_LINKS)) {
                    all.filter(file -> file.toString().matches("(?i).*\\.(ttf|otf|ttc)"))
                            .forEach(found::add);
                } catch (IOException | UncheckedIOException e) {
                    LOG.warn("Not all the fonts in {} can be read: {}", folder, e.getMessage());
                }
            }
        }
        return found.stream().sorted().toList();
    }
}
