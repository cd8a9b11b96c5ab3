package org.fairgrid.analysis.internal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.fairgrid.agents.Outcome;
import org.fairgrid.analysis.Audit;
import org.fairgrid.analysis.internal.batch.Replay;
import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.scenarios.Scenario;

/** Searches for the most profitable lie of each follower and each cartel, and keeps the games and the findings. */
public final class AuditSearch {

    private final AuditScope scope;
    private final Map<Trial, Replay> replays = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();

    private AuditSearch(AuditScope scope) {
        this.scope = scope;
    }

    /** Plays every game of the audit. The number of threads does not change the result. */
    public static AuditSearch run(
            AuditScope scope, Function<Scenario, Outcome> game, int threads, Audit.Progress progress) {
        return of(scope, trial -> Replay.of(game.apply(trial.in(scope.scenario()))), threads, progress);
    }

    static AuditSearch of(AuditScope scope, Function<Trial, Replay> game, int threads, Audit.Progress progress) {
        AuditSearch audit = new AuditSearch(scope);
        try (TrialPlayer player = new TrialPlayer(game, threads, progress, audit.replays)) {
            player.playAll(scope.bases().stream()
                    .map(basis -> new Trial(basis, Lie.NONE))
                    .toList());
            // Cartels start from what their members can do alone.
            audit.search(
                    scope.groups().stream().filter(group -> group.size() == 1).toList(), player);
            audit.search(
                    scope.groups().stream().filter(group -> group.size() > 1).toList(), player);
        }
        audit.findings.sort(Comparator.comparing(Finding::basis));
        return audit;
    }

    private record Search(Basis basis, Replay.Result honest, LieSearch lies) {}

    private void search(List<List<Integer>> groups, TrialPlayer player) {
        List<Search> searches = new ArrayList<>();
        for (Basis basis : scope.bases()) {
            Replay.Result honest = replay(basis, Lie.NONE).result();
            if (honest != null) {
                groups.forEach(group -> searches.add(
                        new Search(basis, honest, new LieSearch(group, noise(), memberLies(basis, group)))));
            }
        }
        while (searches.stream().anyMatch(search -> !search.lies().wanted().isEmpty())) {
            player.playAll(searches.stream()
                    .flatMap(search -> search.lies().wanted().stream().map(lie -> new Trial(search.basis(), lie)))
                    .toList());
            for (Search search : searches) {
                search.lies()
                        .learn(lie ->
                                replay(search.basis(), lie).gain(search.lies().group(), search.honest()));
            }
        }
        for (Search search : searches) {
            LieSearch lies = search.lies();
            Replay.Result lied =
                    Objects.requireNonNull(replay(search.basis(), lies.best()).result());
            findings.add(new Finding(
                    search.basis(), lies.group(), lies.best(), lies.gain(), search.honest(), lied, lies.tried()));
        }
    }

    /** The lies that a cartel tries first: each member's best lie by itself, and all of them together. */
    private List<Lie> memberLies(Basis basis, List<Integer> group) {
        List<Lie> lies = new ArrayList<>(findings.stream()
                .filter(finding -> finding.basis() == basis && group.containsAll(finding.group()))
                .map(Finding::lie)
                .toList());
        lies.add(lies.stream().reduce(Lie.NONE, Lie::and));
        return lies;
    }

    /**
     * The least gain that counts. A game may stop anywhere within its tolerance of the equilibrium, so a smaller gain
     * proves nothing.
     */
    double noise() {
        return scenario().game().tolerance();
    }

    AuditScope scope() {
        return scope;
    }

    Scenario scenario() {
        return scope.scenario();
    }

    Map<Trial, Replay> replays() {
        return replays;
    }

    Replay replay(Basis basis, Lie lie) {
        return Objects.requireNonNull(replays.get(new Trial(basis, lie)));
    }

    /**
     * Sorted by basis, with single followers before cartels. There are none for a basis whose honest game has no
     * equilibrium.
     */
    List<Finding> findings() {
        return findings;
    }

    Optional<Finding> largestGain(Basis basis) {
        return findings.stream()
                .filter(finding -> finding.basis() == basis && finding.pays())
                .max(Comparator.comparingDouble(Finding::gain));
    }

    /** Whether every honest game had an equilibrium to compare the lies with. */
    public boolean isComplete() {
        return scope.bases().stream().allMatch(basis -> replay(basis, Lie.NONE).result() != null);
    }
}
