package org.fairgrid.analysis.internal.study.builtin;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairgrid.agents.Outcome;
import org.fairgrid.agents.internal.stability.Settling;
import org.fairgrid.analysis.internal.chart.Chart;
import org.fairgrid.analysis.internal.chart.ColourRamp;
import org.fairgrid.analysis.internal.chart.Figure;
import org.fairgrid.analysis.internal.chart.Overlay;
import org.fairgrid.analysis.internal.chart.Palette;
import org.fairgrid.analysis.internal.chart.Scale;
import org.fairgrid.analysis.internal.chart.TableFont;
import org.fairgrid.analysis.internal.format.Format;
import org.fairgrid.analysis.internal.measure.Measure;
import org.fairgrid.analysis.internal.output.OutputFolder;
import org.fairgrid.analysis.internal.page.Page;
import org.fairgrid.analysis.internal.study.BuiltInStudy;
import org.fairgrid.analysis.internal.study.StudyResults;
import org.fairgrid.analysis.internal.study.StudyRow;
import org.fairgrid.scenarios.Factor;
import org.fairgrid.scenarios.Scenario;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/** Where play loses its stability: a {@link DampingMap}, and a map of delay against loss for each rule that closes a round. */
final class DelayStudy implements BuiltInStudy {
    private static final List<Integer> DELAYS_MS = List.of(0, 250, 500, 1000, 2000, 4000);
    private static final List<Integer> LOSS_PERCENT = List.of(0, 10, 30, 60, 90);
    private static final List<String> FOLLOWERS = List.of("RIES1", "RIES2", "RIES3");
    private static final String PERFECT = "perfect network";

    /**
     * The longest round trip spans twelve deadlines, and so needs about twelve times the rounds. The limit is raised so
     * that a slow game is not taken for a failed one.
     */
    private static final int MAX_ROUNDS = 400;

    /** A rule that closes a round. Its key is YAML for the communication block, with a leading comma. */
    private record Rule(String name, String key) {}

    private static final List<Rule> RULES = List.of(
            new Rule("Deadline of 1 s", ", deadlineMs: 1000"),
            new Rule("Waiting for all", ""),
            new Rule("Asynchronous", ", maxStaleness: 2"));

    @Override
    public String name() {
        return "delay";
    }

    @Override
    public String description() {
        return "Where play loses its stability, by delay and damping; and what delay and loss do to the equilibrium";
    }

    @Override
    public String yaml(boolean full) {
        StudyFileBuilder arms = new StudyFileBuilder(StudyFileBuilder.FIXED)
                .key("set", "{game.method: play, game.maxRounds: " + MAX_ROUNDS + "}")
                .key("seeds", full ? 20 : 2)
                .arm(PERFECT);
        for (Rule rule : full ? RULES : RULES.subList(0, 1)) {
            for (int delay : DELAYS_MS) {
                for (int loss : LOSS_PERCENT) {
                    arms.arm(arm(rule, delay, loss), "communication: {links: " + links(delay, loss) + rule.key() + "}");
                }
            }
        }
        DampingMap.addArms(arms);
        return arms.yaml();
    }

    @Override
    public List<Measure> measures() {
        return List.of(DampingMap.SETTLES);
    }

    @Override
    public Map<String, Double> measure(Scenario scenario, Outcome outcome, Function<Scenario, Outcome> game) {
        boolean settles = Settling.of(outcome, scenario.game()).kind().settles();
        return Map.of(DampingMap.SETTLES.key(), settles ? 1.0 : 0.0);
    }

    /**
     * Only the followers' links have faults. A slow leader would hold up every round until the replies had come, and no
     * load would ever be stale.
     */
    private static String links(int delayMs, int lossPercent) {
        String faults = ": {delayMs: {min: " + delayMs / 2 + ", max: " + 3 * delayMs / 2 + "}, loss: "
                + lossPercent / 100.0 + "}";
        return FOLLOWERS.stream().map(name -> name + faults).collect(Collectors.joining(", ", "{", "}"));
    }

    private static String arm(Rule rule, int delay, int loss) {
        return rule.name() + ", " + delay + " ms, " + loss + "% lost";
    }

    private static List<Rule> rules(StudyResults results) {
        return RULES.stream()
                .filter(rule -> ArmResults.find(results, arm(rule, 0, 0)).isPresent())
                .toList();
    }

    private static List<EquilibriumFate> fates(ArmResults arm) {
        StudyRow perfect = ArmResults.of(arm.results(), PERFECT).rows().get(0);
        return arm.rows().stream().map(row -> EquilibriumFate.of(row, perfect)).toList();
    }

    @Override
    public List<String> notes(StudyResults results) {
        return List.of(
                new DampingMap(results).note(),
                "The maps of delay against loss are of paper-33-fixed, without damping; on a perfect network it takes "
                        + Format.fixed(ArmResults.of(results, PERFECT).mean("rounds"), 0)
                        + " rounds, of the " + MAX_ROUNDS + " allowed. Each follower's link has the loss, and a"
                        + " one-way delay uniform from half to 1.5 times its mean; the leader and the grid answer at once. Runs without an equilibrium are findings here; those that time out do so at the default communication.timeoutMs.");
    }

    @Override
    public List<Page.Section> sections(StudyResults results, List<Page.Section> usual) {
        Factor across = new Factor(
                "Mean one-way delay (ms)",
                DELAYS_MS.stream().map(String::valueOf).toList());
        Factor down = new Factor(
                "Messages lost (%)", LOSS_PERCENT.stream().map(String::valueOf).toList());
        List<Page.Section> sections = new ArrayList<>(List.of(new DampingMap(results).section()));
        for (Rule rule : rules(results)) {
            BiFunction<Integer, Integer, ArmResults> at =
                    (row, column) -> ArmResults.of(results, arm(rule, DELAYS_MS.get(column), LOSS_PERCENT.get(row)));
            String caption = "The mean over the runs with an equilibrium.";
            sections.add(new Page.Section(
                    rule.name(),
                    List.of(
                            fateMap(down, across, at),
                            ArmFigures.map(
                                    down,
                                    across,
                                    (r, c) -> at.apply(r, c).mean("rounds"),
                                    ColourRamp::rising,
                                    "Rounds",
                                    Figure.Size.HALF,
                                    caption),
                            ArmFigures.map(
                                    down,
                                    across,
                                    (r, c) -> at.apply(r, c).mean("virtualMs") / 1000,
                                    ColourRamp::rising,
                                    "Simulated time (s)",
                                    Figure.Size.HALF,
                                    caption)),
                    List.of()));
        }
        return sections;
    }

    /** Rows run downwards, as in the other maps, so row r stands at −r. */
    private static Figure fateMap(Factor down, Factor across, BiFunction<Integer, Integer, ArmResults> at) {
        Figure map = new Chart(axis(across, 1), down.name())
                .on(axis(down, -1))
                .annotated(new Overlay(canvas -> {
                    for (int row = 0; row < down.levels().size(); row++) {
                        for (int column = 0; column < across.levels().size(); column++) {
                            Rectangle2D box = new Rectangle2D.Double();
                            box.setFrameFromDiagonal(
                                    canvas.at(column - 0.49, -row - 0.48), canvas.at(column + 0.49, -row + 0.48));
                            paint(canvas.graphics(), box, fates(at.apply(row, column)));
                        }
                    }
                }))
                .figure(
                        Figure.Size.WIDE,
                        "What becomes of the equilibrium",
                        "The worst fate among each cell's seeds, and how many of them met it.");
        List<Figure.LegendItem> legend = Arrays.stream(EquilibriumFate.values())
                .map(EquilibriumFate::legend)
                .toList();
        return new Figure(map.title(), map.caption(), map.size(), legend, map.svg(), map.phoneSvg());
    }

    private static Scale axis(Factor factor, int direction) {
        int last = direction * (factor.levels().size() - 1);
        List<Scale.Tick> ticks = IntStream.range(0, factor.levels().size())
                .mapToObj(i -> new Scale.Tick(direction * i, factor.levels().get(i)))
                .toList();
        return new Scale(factor.name(), Math.min(0, last) - 0.5, Math.max(0, last) + 0.5, ticks);
    }

    private static void paint(Graphics2D graphics, Rectangle2D box, List<EquilibriumFate> fates) {
        EquilibriumFate worst = Collections.max(fates);
        graphics.setColor(worst.legend().color());
        graphics.fill(box);
        graphics.setColor(Palette.INK);
        graphics.setFont(TableFont.NORMAL);
        float x = (float) box.getCenterX();
        float y = (float) box.getCenterY();
        TextUtils.drawAlignedString(worst.key(), graphics, x, y - 7, TextAnchor.CENTER);
        graphics.setFont(TableFont.SMALL);
        TextUtils.drawAlignedString(
                Collections.frequency(fates, worst) + " of " + fates.size(), graphics, x, y + 8, TextAnchor.CENTER);
    }

    @Override
    public Map<String, OutputFolder.Content> files(StudyResults results) {
        ResultTable table = new ResultTable("Fates")
                .text("rule", "Rule")
                .text("delayMs", "Delay")
                .text("lossPercent", "Loss");
        Arrays.stream(EquilibriumFate.values()).forEach(fate -> table.text(fate.key(), fate.key()));
        for (Rule rule : rules(results)) {
            for (int delay : DELAYS_MS) {
                for (int loss : LOSS_PERCENT) {
                    List<EquilibriumFate> fates = fates(ArmResults.of(results, arm(rule, delay, loss)));
                    table.row(
                            rule.name(),
                            delay,
                            loss,
                            Arrays.stream(EquilibriumFate.values())
                                    .map(fate -> Collections.frequency(fates, fate))
                                    .toList());
                }
            }
        }
        return Map.of("fates.csv", table.csv(), "stability.csv", new DampingMap(results).csv());
    }
}
