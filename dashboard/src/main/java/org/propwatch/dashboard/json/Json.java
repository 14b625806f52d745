package org.propwatch.dashboard.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.units.Units;

/** Writes records as JSON. */
public final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, writer((time, out) -> out.writeString(time.toString())))
                    .addSerializer(Enum.class, writer((constant, out) -> out.writeString(Names.of(constant))))
                    .addSerializer(Double.class, writer(Json::number))
                    .addSerializer(double.class, writer(Json::number))
                    .addSerializer(double[].class, writer((values, out) -> {
                        out.writeStartArray();
                        for (double value : values) {
                            number(value, out);
                        }
                        out.writeEndArray();
                    })))
            .build();

    private interface Write<T> {
        void write(T value, JsonGenerator out) throws IOException;
    }

    private Json() {}

    public static String of(@Nullable Object value) {
        return write(MAPPER.writer(), value);
    }

    /** In UTF-8, with PropWatch's own sentences in these units. Numbers stay in SI, as their names say. */
    public static byte[] bytes(@Nullable Object value, Units units) {
        try (ByteArrayBuilder bytes = new ByteArrayBuilder()) {
            JsonGenerator out = MAPPER.createGenerator(bytes);
            MAPPER.writeValue(units == Units.SI ? out : new Reworded(out, units), value);
            out.flush();
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String indented(Object value) {
        return write(MAPPER.writerWithDefaultPrettyPrinter(), value);
    }

    private static String write(ObjectWriter writer, @Nullable Object value) {
        try {
            return writer.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Six decimals are far beyond any gauge, and keep a large site's state half the size. */
    private static void number(double value, JsonGenerator out) throws IOException {
        if (Double.isFinite(value)) {
            out.writeNumber(Math.abs(value) < 1e9 ? Math.rint(value * 1e6) / 1e6 + 0.0 : value);
        } else {
            out.writeNull();
        }
    }

    private static <T> JsonSerializer<T> writer(Write<T> write) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                write.write(value, out);
            }
        };
    }
}
