package org.fairgrid.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.fairgrid.grid.Dispatch;
import org.fairgrid.grid.Series;
import org.fairgrid.scenarios.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The published least costs of the systems of Kazarlis, Bakirtzis and Petridis (1996), which have one decimal. */
class KazarlisTest {
    private static final Path TEN_UNITS = Path.of(System.getProperty("fairgrid.root"), "examples/kazarlis-10.yaml");

    @Test
    void tenUnitsCostThePublishedOptimum() {
        assertProven(Games.load(TEN_UNITS.toString()), 563_937.7);
    }

    @Tag("slow")
    @Test
    void soDoTwentyWithTwiceTheLoadAndReserve(@TempDir Path folder) throws IOException {
        Scenario ten = Games.load(TEN_UNITS.toString());
        String text = Files.readString(TEN_UNITS);
        String units = text.substring(text.indexOf("    - {name: U1,"), text.indexOf("followers:"));
        Files.copy(TEN_UNITS.resolveSibling("one-bus.m"), folder.resolve("one-bus.m"));
        Path twenty = Files.writeString(
                folder.resolve("twenty.yaml"), text.replace(units, units + units.replace("name: U", "name: V")));
        Series loadMw = ten.followers().get(0).flexibility().baseLoadMw();

        assertProven(
                Games.load(
                        twenty.toString(),
                        "followers.load.baseLoadMw=" + loadMw.times(2),
                        "leader.reserveMw=" + loadMw.times(0.2)),
                1_123_297.5);
    }

    private static void assertProven(Scenario scenario, double published) {
        Outcome outcome = Games.play(scenario);

        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        Dispatch dispatch = Objects.requireNonNull(outcome.settlement()).dispatch();
        assertThat(dispatch.costs().total()).isCloseTo(published, within(0.1));
        assertThat(dispatch.gap()).isLessThanOrEqualTo(scenario.game().mipGap());
    }
}
