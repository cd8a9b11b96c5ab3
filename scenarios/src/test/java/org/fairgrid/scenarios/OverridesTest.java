package org.fairgrid.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Scheme;
import org.fairgrid.scenarios.InvalidInputException.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
    @TempDir
    Path folder;

    @Test
    void overridesApplyInOrderAndCreateMissingBlocks() {
        Scenario scenario =
                with("market.scheme=ladder", "game.damping=0.5", "market.scheme=none", "market.round.midpoint=7");
        assertThat(scenario.market().scheme()).isEqualTo(Scheme.NONE);
        assertThat(scenario.game().damping()).isEqualTo(0.5);
        assertThat(scenario.market().round().midpoint()).isEqualTo(7);
    }

    @Test
    void anItemIsAddressedByNameAndThoseThatShareItsAliasStay() {
        List<Follower> followers =
                with("followers.town.baseLoadMw=[5, 6, 7, 8]").followers();
        assertThat(followers.get(0).flexibility().baseLoadMw()).isEqualTo(Series.of(5, 6, 7, 8));
        assertThat(followers.get(1).flexibility().baseLoadMw()).isEqualTo(Series.of(1, 2, 3, 4));
    }

    @Test
    void aNameMayHoldDots() {
        List<Follower> followers = with("followers.mill.name=town.east", "followers.town.east.shiftCost=9")
                .followers();
        assertThat(followers).extracting(follower -> follower.zone().name()).containsExactly("town", "town.east");
        assertThat(followers.get(1).costs()).isNotEqualTo(followers.get(0).costs());
    }

    @Test
    void aStarStandsForEveryItem() {
        assertThat(with("followers.mill.name=town.east", "followers.*.baseLoadMw=7", "followers.town.baseLoadMw=2")
                        .followers())
                .extracting(follower -> follower.flexibility().baseLoadMw())
                .containsExactly(Series.constant(4, 2), Series.constant(4, 7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                     | a.  | b=1 | a path may have at most 40 keys
            market.carbon.prices=[ | '1,' | 1] | expected at most 1000 tiers; found 50001
            leader.carbon.prices=[ | '1,' | 1] | expected at most 1000 tiers; found 50001
            followers.             | a   | =1  | no item is named
            network.case=          | a   | .m  | there is no file
            market.scheme=*        | a   | a   | the alias
            """)
    void aHugeArgumentIsRefusedInFewWords(String start, String repeated, String end, String message) {
        assertThat(Inputs.onlyProblem(folder, Inputs.SMALL, start + repeated.repeat(50_000) + end)
                        .toString())
                .contains(message)
                .hasSizeLessThan(700);
    }

    @Test
    void nullRestoresTheDefault() {
        assertThat(with("market.scheme=null").market().scheme()).isEqualTo(Scheme.SHAPLEY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            market.scheme                  | expected PATH=VALUE
            market.scheme=                 | expected PATH=VALUE
            market.schem=fixed             | did you mean 'scheme'?
            followers.twon.shiftCost=1     | no item is named 'twon'; did you mean 'town'?
            followers.town.buses.2=5       | set the list as a whole
            market.*.prices=[1]            | * stands for the named items of a list, and market has none
            followers.town.buses.*=5       | and followers.town.buses has none
            periods.count=3                | 'periods' is a single value
            market.tariff=[1, 2            | not valid YAML
            game.damping=1                 | expected a number of at least 0 and below 1, or auto; found '1'
            """)
    void aBadOverrideIsBlamedOnItsArgument(String override, String message) {
        Problem problem = Inputs.onlyProblem(folder, Inputs.SMALL, override);
        assertThat(problem.source()).isEqualTo("--set " + override);
        assertThat(problem.message()).contains(message);
    }

    private Scenario with(String... overrides) {
        return Inputs.load(folder, Inputs.SMALL, overrides).scenario();
    }
}
