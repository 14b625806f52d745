package org.propwatch.dashboard.http;

import io.vertx.core.http.HttpMethod;
import org.jspecify.annotations.Nullable;
import org.propwatch.dashboard.access.Role;

/**
 * One operation of the API.
 *
 * @param path under {@code /api/v1} unless it starts with a slash; parameters are in braces
 * @param role the least that a caller needs, on the site if the path names one; null if open to all
 */
public record Route(
        HttpMethod method, String path, @Nullable Role role, Body body, Action action) {
    public static final String API = "/api/v1/";

    /** Returns what to send as JSON, or a {@link Reply}. */
    public interface Action {
        Object run(Call call);
    }

    public enum Body {
        /** Up to a few megabytes, held in memory. */
        SMALL,
        /** A file of any size up to the limit, put on disk as it comes. */
        UPLOAD
    }

    public static Route get(String path, @Nullable Role role, Action action) {
        return new Route(HttpMethod.GET, path, role, Body.SMALL, action);
    }

    public static Route post(String path, @Nullable Role role, Action action) {
        return new Route(HttpMethod.POST, path, role, Body.SMALL, action);
    }

    public static Route put(String path, Role role, Action action) {
        return new Route(HttpMethod.PUT, path, role, Body.SMALL, action);
    }

    public static Route delete(String path, @Nullable Role role, Action action) {
        return new Route(HttpMethod.DELETE, path, role, Body.SMALL, action);
    }

    public String fullPath() {
        return path.startsWith("/") ? path : API + path;
    }
}
