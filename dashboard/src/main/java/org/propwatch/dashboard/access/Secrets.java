package org.propwatch.dashboard.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Makes and hashes tokens and passwords. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    /** As the OWASP password storage guidance gives for PBKDF2 with SHA-256. */
    private static final int ITERATIONS = 600_000;

    private Secrets() {}

    /** 160 random bits, in letters and digits that survive any shell, address or logger's settings. */
    static String random() {
        byte[] bytes = new byte[20];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** A plain hash is enough for a random secret, which cannot be guessed. */
    static String digest(String secret) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(secret.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static String hashPassword(String password) {
        return hashPassword(password, ITERATIONS, random());
    }

    /** @param stored null to spend the same time on an account that does not exist */
    static boolean isPassword(String password, @Nullable String stored) {
        List<String> parts = List.of(requireNonNullElse(stored, "pbkdf2-sha256:" + ITERATIONS + ":none:")
                .split(":", -1));
        return same(
                hashPassword(password, Integer.parseInt(parts.get(1)), parts.get(2)), requireNonNullElse(stored, ""));
    }

    static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    private static String hashPassword(String password, int iterations, String salt) {
        try {
            PBEKeySpec key = new PBEKeySpec(
                    Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray(),
                    salt.getBytes(UTF_8),
                    iterations,
                    256);
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(key)
                    .getEncoded();
            return "pbkdf2-sha256:" + iterations + ":" + salt + ":"
                    + HexFormat.of().formatHex(hash);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
