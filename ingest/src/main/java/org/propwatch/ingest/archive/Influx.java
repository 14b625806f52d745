package org.propwatch.ingest.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import okhttp3.OkHttpClient;
import org.influxdb.InfluxDB;
import org.influxdb.InfluxDBException;
import org.influxdb.InfluxDBFactory;
import org.influxdb.InfluxDBIOException;
import org.influxdb.dto.BatchPoints;
import org.influxdb.dto.BoundParameterQuery;
import org.influxdb.dto.Point;
import org.influxdb.dto.Query;
import org.influxdb.dto.QueryResult;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Archive;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One InfluxDB database, through the 1.x API. Every method blocks, and throws {@link UncheckedIOException} on failure. */
public final class Influx implements Archive, AutoCloseable {
    static final String READINGS = "reading";
    private static final Logger LOG = LoggerFactory.getLogger(Influx.class);

    private final InfluxDB client;
    private final String database;
    private volatile boolean refusedSome;
    private volatile boolean created;

    /** @param password for InfluxDB 2 and 3, a token */
    public Influx(String url, String database, @Nullable String username, @Nullable String password) {
        if (!url.matches("https?://[^\\s@]+") || !database.matches("[\\w.-]{1,64}")) {
            throw new BadInputException(
                    "--influx should be an address such as http://127.0.0.1:8086, and --influx-db a name of letters, digits and dashes");
        }
        this.database = database;
        OkHttpClient.Builder http = new OkHttpClient.Builder()
                .connectTimeout(3, TimeUnit.SECONDS)
                .readTimeout(30, TimeUnit.SECONDS)
                .writeTimeout(30, TimeUnit.SECONDS);
        client = password == null
                ? InfluxDBFactory.connect(url, http)
                : InfluxDBFactory.connect(url, requireNonNullElse(username, "propwatch"), password, http);
    }

    public void write(List<ArchivePoint> points) {
        BatchPoints batch =
                BatchPoints.database(database).precision(TimeUnit.MILLISECONDS).build();
        for (ArchivePoint point : points) {
            Point.Builder builder = Point.measurement(point.measurement()).time(point.timeMs(), TimeUnit.MILLISECONDS);
            point.tags().forEach((key, value) -> builder.tag(key, escape(value)));
            point.values().forEach((key, value) -> {
                if (value != null) {
                    builder.fields(Map.of(key, value instanceof String text ? text.replaceAll("\\R", " ") : value));
                }
            });
            batch.point(builder.build());
        }
        try {
            if (!points.isEmpty()) {
                client.write(batch);
            }
        } catch (InfluxDBException.FieldTypeConflictException
                | InfluxDBException.PointsBeyondRetentionPolicyException e) {
            // The rest of the batch was written, and these points never will be.
            LOG.error("InfluxDB refused some points for good: {}", e.getMessage());
            refusedSome = true;
        } catch (InfluxDBException.DatabaseNotFoundException e) {
            created = false;
            throw failure(e);
        } catch (InfluxDBException e) {
            throw failure(e);
        }
    }

    /** Creates the database if need be. A user who may only write, or a newer InfluxDB, may refuse: writing will tell. */
    void prepare() {
        if (!created) {
            try {
                client.query(new Query("CREATE DATABASE \"" + database + "\"", database, true));
            } catch (InfluxDBIOException e) {
                throw failure(e);
            } catch (InfluxDBException e) {
                LOG.debug("The database was not created", e);
            }
            created = true;
        }
    }

    /** Whether any point has been refused for good, after which no local reading may expire. */
    boolean hasRefusedSome() {
        return refusedSome;
    }

    /** Deletes a site's points of one measurement in a range. */
    public void erase(String measurement, String site, long fromMs, long toMs) {
        query(new Query(
                "DELETE FROM \"" + measurement + "\" WHERE site = '" + site.replaceAll("['\\\\]", "") + "'"
                        + range(fromMs, toMs),
                database,
                true));
    }

    @Override
    public List<Reading> find(
            String site, String channel, boolean withAhead, long fromMs, long toMs, int limit, boolean fromTheEnd) {
        Query query = BoundParameterQuery.QueryBuilder.newQuery("SELECT \"value\", \"unit\" FROM " + READINGS
                        + " WHERE site = $site AND channel = $channel" + (withAhead ? "" : " AND ahead = ''")
                        + range(fromMs, toMs) + " ORDER BY time " + (fromTheEnd ? "DESC" : "ASC") + " LIMIT " + limit)
                .forDatabase(database)
                .bind("site", escape(site))
                .bind("channel", escape(channel))
                .create();
        return query(query).stream()
                .map(row -> new Reading(
                        channel,
                        ((Number) row.get(0)).longValue(),
                        ((Number) row.get(1)).doubleValue(),
                        row.get(2) == null
                                ? ""
                                : URLDecoder.decode(row.get(2).toString().replace("+", "%2B"), UTF_8)))
                .toList();
    }

    private List<List<Object>> query(Query query) {
        QueryResult answer;
        try {
            answer = client.query(query, TimeUnit.MILLISECONDS);
        } catch (InfluxDBException e) {
            throw failure(e);
        }
        QueryResult.Result result =
                answer.hasError() ? null : answer.getResults().get(0);
        if (result == null || result.hasError()) {
            throw failure(new InfluxDBException(result == null ? answer.getError() : result.getError()));
        }
        return result.getSeries() == null
                ? List.of()
                : result.getSeries().get(0).getValues();
    }

    private static String range(long fromMs, long toMs) {
        return " AND time >= " + Math.max(0, fromMs) + "ms AND time <= " + Math.min(toMs, 9_000_000_000_000L) + "ms";
    }

    /** The client does not escape a line break or a last backslash in a tag, so those are percent-encoded. */
    private static String escape(String tag) {
        return tag.replace("%", "%25").replace("\\", "%5C").replace("\n", "%0A").replace("\r", "%0D");
    }

    private static UncheckedIOException failure(InfluxDBException cause) {
        return new UncheckedIOException(
                "the InfluxDB archive cannot be used: " + cause.getMessage(), new IOException(cause));
    }

    @Override
    public void close() {
        client.close();
    }
}
