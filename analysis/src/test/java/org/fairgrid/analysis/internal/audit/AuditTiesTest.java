package org.fairgrid.analysis.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairgrid.agents.Game;
import org.fairgrid.agents.GameObserver;
import org.fairgrid.analysis.Played;
import org.fairgrid.scenarios.ScenarioFile;
import org.junit.jupiter.api.Test;

/** Audits of games in which the leader's commitments tie. */
class AuditTiesTest {
    private static AuditSearch audit(ScenarioFile file) {
        return AuditSearch.run(
                new AuditScope(file.scenario(), List.of(), 1),
                game -> Game.play(game, new GameObserver() {}),
                2,
                (games, planned) -> {});
    }

    /**
     * Here gas is the cheaper unit above 1 MW, and the town cannot respond. An inflated baseline only makes play's first
     * round choose gas, which then stays, and halves the town's carbon bill of 40. The honest game has that equilibrium too.
     */
    @Test
    void aLieThatOnlyPicksAnotherEquilibriumGainsNothing() {
        ScenarioFile file = Played.example(
                "tie",
                "leader.generators.coal.cost={b: 50, c: 10}",
                "leader.generators.gas.cost={b: 40, c: 20.03}",
                "followers.town.curtailShare=0");

        AuditSearch played = audit(file);
        assertThat(played.findings().get(0).gain()).isCloseTo(20.0 / 140, within(1e-4));
        assertThat(new AuditVerdict(played).lines()).anyMatch(line -> line.contains("may be chance"));

        AuditSearch searched = audit(file.autoUnlessSet());
        assertThat(searched.findings()).noneMatch(Finding::pays);
        assertThat(searched.replays().values()).allMatch(game -> game.used().searched());
    }

    /**
     * The first reply is 0.7 MW, below what the clean unit must make. At the intensity e = (L − 0.85) / L the town
     * curtails 2e, so the equilibrium has L² + L − 1.7 = 0.
     */
    @Test
    void searchesWhereRepliesOvershootToLoadsThatNothingCanServe() {
        AuditSearch audit = audit(Played.example(
                        "mixed",
                        "leader.generators=[{name: clean, bus: 1, minMw: 0.8, maxMw: 0.85, cost: {b: 10}, schedule: '1'},"
                                + " {name: coal, bus: 1, maxMw: 2, cost: {b: 60}, emission: 1, schedule: '1'}]",
                        "followers.town.baseLoadMw=1",
                        "followers.town.curtailShare=0.3",
                        "followers.town.comfort.value=100",
                        "market.carbon.prices=[400]")
                .autoUnlessSet());

        assertThat(audit.isComplete()).isTrue();
        assertThat(audit.findings().get(0).honest().totals().emissionsT())
                .isCloseTo((Math.sqrt(7.8) - 1) / 2 - 0.85, within(1e-4));
    }

    @Test
    void noLieGoesUncountedWherePlayHasNoEquilibrium() {
        assertThat(audit(Played.example("mixed")).isComplete()).isFalse();

        AuditSearch audit = audit(Played.example("mixed").autoUnlessSet());

        Finding town = audit.findings().get(0);
        assertThat(town.uncounted()).isZero();
        // 1 MWh at the tariff with a quarter of a tonne, and 0.2 MWh curtailed.
        assertThat(town.honest().cost().get(0)).isCloseTo(100 + 80 * 0.25 + 20 + 60 * 0.04 / 1.2, within(0.1));
        assertThat(new AuditVerdict(audit).lines()).anyMatch(line -> line.contains("The equilibrium is mixed in"));
    }
}
