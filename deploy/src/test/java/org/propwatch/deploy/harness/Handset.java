package org.propwatch.deploy.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The receiving end of Web Push, written from RFC 8291 and RFC 8292 with the JDK alone. It has the keys of RFC 8291, section 5. */
public final class Handset {
    private static final String PRIVATE = "q1dXpw3UpT5VOmu_cf_v6ih07Aems3njxI-JWgLcM94";
    private static final String PUBLIC =
            "BCVxsr7N_eNgVRqvHtD0zTZsEc6-VV-JvLexhqUzORcxaOzi6-AYWXvTBHm4bjyPjs7Vd8pZGH6SRpkNtoIAiw4";
    private static final String AUTH = "BTBZMqHH6r4Tts7J_aSIgg";

    private Handset() {}

    public static JsonObject subscription(String endpoint) {
        return JsonObject.of("endpoint", endpoint, "keys", JsonObject.of("p256dh", PUBLIC, "auth", AUTH));
    }

    public static byte[] decode(String base64) {
        return Base64.getUrlDecoder().decode(base64);
    }

    /** A message of one record: salt, record size, the sender's key, and then the ciphertext. */
    public static String decrypt(byte[] body) {
        return Needs.unchecked(() -> {
            byte[] sender = Arrays.copyOfRange(body, 21, 21 + body[20]);
            KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
            agreement.init(KeyFactory.getInstance("EC")
                    .generatePrivate(new ECPrivateKeySpec(new BigInteger(1, decode(PRIVATE)), curve())));
            agreement.doPhase(key(sender), true);
            byte[] secret = hmac(
                    hmac(decode(AUTH), agreement.generateSecret()),
                    ascii("WebPush: info\0"),
                    decode(PUBLIC),
                    sender,
                    ascii("\1"));
            byte[] salted = hmac(Arrays.copyOf(body, 16), secret);
            Cipher aes = Cipher.getInstance("AES/GCM/NoPadding");
            aes.init(
                    Cipher.DECRYPT_MODE,
                    new SecretKeySpec(hmac(salted, ascii("Content-Encoding: aes128gcm\0\1")), 0, 16, "AES"),
                    new GCMParameterSpec(128, hmac(salted, ascii("Content-Encoding: nonce\0\1")), 0, 12));
            String padded = new String(aes.doFinal(Arrays.copyOfRange(body, 21 + sender.length, body.length)), UTF_8);
            return padded.substring(0, padded.lastIndexOf('\2'));
        });
    }

    /** The claims of an Authorization header, which must have been signed with this key. */
    public static JsonObject claims(String authorization, String serverKey) {
        Matcher parts = Pattern.compile("vapid t=([\\w-]+\\.([\\w-]+))\\.([\\w-]+), ?k=([\\w-]+)")
                .matcher(authorization);
        assertThat(parts.matches()).as(authorization).isTrue();
        assertThat(parts.group(4)).isEqualTo(serverKey);
        assertThat(Needs.unchecked(() -> {
                    Signature es256 = Signature.getInstance("SHA256withECDSAinP1363Format");
                    es256.initVerify(key(decode(serverKey)));
                    es256.update(ascii(parts.group(1)));
                    return es256.verify(decode(parts.group(3)));
                }))
                .isTrue();
        return new JsonObject(new String(decode(parts.group(2)), UTF_8));
    }

    private static PublicKey key(byte[] point) throws GeneralSecurityException {
        return KeyFactory.getInstance("EC")
                .generatePublic(new ECPublicKeySpec(
                        new ECPoint(new BigInteger(1, point, 1, 32), new BigInteger(1, point, 33, 32)), curve()));
    }

    private static ECParameterSpec curve() throws GeneralSecurityException {
        AlgorithmParameters p256 = AlgorithmParameters.getInstance("EC");
        p256.init(new ECGenParameterSpec("secp256r1"));
        return p256.getParameterSpec(ECParameterSpec.class);
    }

    private static byte[] hmac(byte[] key, byte[]... parts) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        Stream.of(parts).forEach(mac::update);
        return mac.doFinal();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(UTF_8);
    }
}
