package org.propwatch.deploy.harness;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program's view of the HTTP API. A path that starts with a slash is taken as it is, and any other is under the site.
 *
 * @param token null to send none
 */
public record Api(String url, String token, String site) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** @param headers names and values in turn */
    public HttpRequest request(String method, String path, Object body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(url + (path.startsWith("/") ? path : "/api/v1/sites/" + site + "/" + path)))
                .timeout(Duration.ofMinutes(10))
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : body instanceof Path file
                                        ? Needs.unchecked(() -> HttpRequest.BodyPublishers.ofFile(file))
                                        : HttpRequest.BodyPublishers.ofString(body.toString()));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return (headers.length == 0 ? request : request.headers(headers)).build();
    }

    public HttpResponse<String> send(String method, String path, Object body, String... headers) {
        return send(request(method, path, body, headers), HttpResponse.BodyHandlers.ofString());
    }

    public static <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> body) {
        return Needs.unchecked(() -> CLIENT.send(request, body));
    }

    /** The body of an answer that must be a success. */
    public String ok(String method, String path, Object body) {
        HttpResponse<String> answer = send(method, path, body);
        assertThat(answer.statusCode())
                .as("%s %s: %s", method, path, answer.body())
                .isBetween(200, 299);
        return answer.body();
    }

    public JsonObject get(String path) {
        return new JsonObject(ok("GET", path, null));
    }

    public List<JsonObject> list(String path) {
        return objects(new JsonArray(ok("GET", path, null)));
    }

    /** @param fields names and values in turn */
    public JsonObject post(String path, Object... fields) {
        JsonObject body = new JsonObject();
        for (int i = 0; i < fields.length; i += 2) {
            body.put((String) fields[i], fields[i + 1]);
        }
        return new JsonObject(ok("POST", path, body));
    }

    /** Every stored reading, as "time,channel,value". */
    public List<String> readings() {
        return ok("GET", "readings.csv", null).lines().skip(1).toList();
    }

    /** Each alarm as "kind severity floor subject", with " cleared" after it if it has. */
    public List<String> alarms() {
        return list("alarms").stream()
                .map(alarm -> Stream.of("kind", "severity", "floor", "subject")
                                .map(alarm::getString)
                                .collect(joining(" "))
                        + (alarm.getValue("cleared_at") == null ? "" : " cleared"))
                .toList();
    }

    public static List<JsonObject> objects(JsonArray array) {
        return IntStream.range(0, array.size()).mapToObj(array::getJsonObject).toList();
    }

    public static JsonObject slab(JsonObject state, String floor, String zone) {
        return objects(state.getJsonArray("slabs")).stream()
                .filter(slab -> slab.getString("floor").equals(floor)
                        && slab.getString("zone").equals(zone))
                .findFirst()
                .orElseThrow();
    }

    public static JsonObject prop(JsonObject state, String floor, String id) {
        return objects(state.getJsonArray("props")).stream()
                .filter(prop -> prop.getString("floor").equals(floor)
                        && prop.getString("id").equals(id))
                .findFirst()
                .orElseThrow();
    }
}
