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
import org.fairgrid.analysis.internal.batch.SharedMethod;
import org.fairgrid.market.Attribution.Basis;
import org.fairgrid.scenarios.Scenario;

/** Searches for the most profitable lie of each follower and each cartel, and keeps the games and the findings. */
public final class AuditSearch {

    private final AuditScope scope;
    private final SharedMethod method;
    private final Map<Trial, Replay> replays = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();

    private AuditSearch(AuditScope scope, SharedMethod method) {
        this.scope = scope;
        this.method = method;
    }

    /** Plays every game of the audit. The number of threads does not change the result. */
    public static AuditSearch run(
            AuditScope scope, Function<Scenario, Outcome> game, int threads, Audit.Progress progress) {
        return SharedMethod.compare(scope.scenario(), game, (method, solve) -> {
            Function<Trial, Replay> replay = trial -> {
                Scenario scenario = method.applyTo(trial.in(scope.scenario()), trial.start());
                return Replay.of(scenario, solve.apply(scenario));
            };
            return of(scope, method, replay, threads, progress);
        });
    }

    static AuditSearch of(
            AuditScope scope, SharedMethod method, Function<Trial, Replay> game, int threads, Audit.Progress progress) {
        AuditSearch audit = new AuditSearch(scope, method);
        try (TrialPlayer player = new TrialPlayer(game, threads, progress, audit.replays)) {
            player.playAll(scope.bases().stream().map(Trial::honest).toList());
            // Cartels start from what their members can do alone.
            audit.search(
                    scope.groups().stream().filter(group -> group.size() == 1).toList(), player);
            audit.search(
                    scope.groups().stream().filter(group -> group.size() > 1).toList(), player);
        }
        audit.findings.sort(Comparator.comparing(Finding::basis));
        return audit;
    }

    private record Search(Basis basis, LieSearch lies) {}

    private void search(List<List<Integer>> groups, TrialPlayer player) {
        List<Search> searches = new ArrayList<>();
        for (Basis basis : scope.bases()) {
            if (replay(basis, Lie.NONE).result() != null) {
                groups.forEach(group -> searches.add(new Search(
                        basis,
                        new LieSearch(
                                group, kind -> scope.tellers(basis, group, kind), noise(), memberLies(basis, group)))));
            }
        }
        while (searches.stream().anyMatch(search -> !search.lies().wanted().isEmpty())) {
            List<Trial> trials = searches.stream()
                    .flatMap(search -> search.lies().wanted().stream().map(lie -> trial(search.basis(), lie)))
                    .toList();
            player.playAll(trials);
            player.playAll(
                    trials.stream().flatMap(trial -> tieCheck(trial).stream()).toList());
            for (Search search : searches) {
                search.lies()
                        .learn(lie -> gain(search, lie).stream()
                                .mapToDouble(Gain::share)
                                .findAny());
            }
        }
        for (Search search : searches) {
            LieSearch lies = search.lies();
            Map<Lie, Optional<Gain>> tried = new LinkedHashMap<>();
            lies.tried().forEach(lie -> tried.put(lie, gain(search, lie)));
            findings.add(new Finding(
                    search.basis(),
                    lies.group(),
                    lies.best(),
                    gain(search, lies.best()).orElseThrow(),
                    tried));
        }
    }

    /** A lie's game starts from the honest commitments, so that the leader leaves them only for a reason. */
    private Trial trial(Basis basis, Lie lie) {
        return lie.equals(Lie.NONE) ? Trial.honest(basis) : new Trial(basis, lie, method.startLike(honest(basis)));
    }

    /** The honest game, started from the commitments on which a lie's game ended. */
    private Optional<Trial> tieCheck(Trial told) {
        Replay.Result lied = replay(told.basis(), told.lie()).result();
        return lied == null || told.start().isEmpty()
                ? Optional.empty()
                : Optional.of(new Trial(told.basis(), Lie.NONE, method.startLike(lied)));
    }

    private Optional<Gain> gain(Search search, Lie lie) {
        Replay.Result again = tieCheck(trial(search.basis(), lie))
                .map(replays::get)
                .map(Replay::result)
                .orElse(null);
        return Optional.ofNullable(replay(search.basis(), lie).result())
                .map(lied -> Gain.of(search.lies().group(), honest(search.basis()), again, lied));
    }

    private Replay.Result honest(Basis basis) {
        return Objects.requireNonNull(replay(basis, Lie.NONE).result());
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

    SharedMethod method() {
        return method;
    }

    Scenario scenario() {
        return scope.scenario();
    }

    Map<Trial, Replay> replays() {
        return replays;
    }

    Replay replay(Basis basis, Lie lie) {
        return Objects.requireNonNull(replays.get(trial(basis, lie)));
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
