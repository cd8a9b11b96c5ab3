package org.fairgrid.app.classroom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bookmarks and scripted classes keep working. Add each new route to the list, and remove none. */
class ReleasedRoutesTest {
    @Test
    void everyRouteOnTheListIsAnswered(@TempDir Path folder) throws IOException {
        try (Site site = new Site(folder)) {
            assertThat(status(site, "GET /api/absent")).isEqualTo(404);
            assertThat(Files.readAllLines(Path.of("src/test/resources/released/routes.txt")))
                    .isNotEmpty()
                    .allSatisfy(
                            route -> assertThat(status(site, route)).as(route).isIn(200, 400, 403));
        }
    }

    private static int status(Site site, String route) {
        String[] parts = route.split(" ", 2);
        return Site.send(site.request(parts[1], "").method(parts[0], HttpRequest.BodyPublishers.noBody()))
                .status();
    }
}
