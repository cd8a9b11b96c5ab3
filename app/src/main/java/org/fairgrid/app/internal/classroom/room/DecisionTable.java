package org.fairgrid.app.internal.classroom.room;

import java.io.IOException;
import java.io.StringWriter;
import org.fairgrid.analysis.Csv;
import org.fairgrid.grid.Series;

/** decisions.csv: a row for each round, seat and period. */
final class DecisionTable {
    private static final String HEADER = "round,follower,student,decidedBy,declaredFactor,period,tariff,"
            + "carbonPricePerT,intensityTPerMwh,curtailMw,shiftOutMw,netLoadMw,dayCost,dayRegret,"
            + "periodHours,baseLoadMw,billedCost,gainFromLies\n";

    private DecisionTable() {}

    static String of(Town town, ClassDecisions decided, Match match, Debrief debrief) throws IOException {
        StringWriter text = new StringWriter().append(HEADER);
        Csv csv = new Csv(text);
        int rounds = match.rounds().size();
        for (int round = 1; round <= rounds; round++) {
            for (int seat = 0; seat < decided.parts().size(); seat++) {
                ClassDecisions.Part part = decided.parts().get(seat);
                SeatRound play = match.plays(seat).get(round - 1);
                Debrief.Player player = debrief.players().get(seat);
                Series baseMw =
                        town.scenario().followers().get(seat).flexibility().baseLoadMw();
                String by = decidedBy(part, round);
                for (int t = 0; t < Town.PERIODS.size(); t++) {
                    csv.row(
                            round,
                            town.name(seat),
                            by.equals("bot") ? null : part.student(),
                            by,
                            part.factor(),
                            t + 1,
                            play.offer().tariff().get(t),
                            play.offer().carbonPricesPerT().get(0).get(t),
                            play.offer().intensityTPerMwh().get(t),
                            play.response().curtailMw().get(t),
                            play.response().shiftOutMw().get(t),
                            play.response().netLoadMw().get(t),
                            play.cost(),
                            play.regret(),
                            town.scenario().horizon().periodHours(),
                            baseMw.get(t),
                            round == rounds ? player.cost() : null,
                            round == rounds ? player.gainFromLies() : null);
                }
            }
        }
        return text.toString();
    }

    private static String decidedBy(ClassDecisions.Part part, int round) {
        return part.decisions().stream()
                .filter(decision -> decision.shares().round() == round)
                .map(decision -> decision.submitted() ? "student" : "carried")
                .findFirst()
                .orElse("bot");
    }
}
