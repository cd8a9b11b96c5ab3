package org.fairgrid.app.internal.classroom.room;

import java.util.List;
import org.fairgrid.app.internal.classroom.http.Refusal;
import org.fairgrid.app.internal.classroom.lab.LabSetup;

/**
 * What an instructor chooses for a room.
 *
 * @param seconds for each round; 0 for no timer
 * @param bots the behaviour of empty seats
 */
public record RoomSetup(
        int seats,
        int rounds,
        int seconds,
        String scheme,
        double carbonPrice,
        double shapleyWeight,
        String basis,
        String bots) {

    public RoomSetup {
        Refusal.unlessWithin("The number of seats", seats, 3, 60);
        Refusal.unlessWithin("The number of rounds", rounds, 1, 30);
        Refusal.unlessWithin("The seconds for a round", seconds, 0, 3600);
        Refusal.unlessAmong(
                "The scheme", Refusal.present("The scheme", scheme), List.of("fixed", "dynamic", "shapley"));
        Refusal.unlessWithin("The carbon price", carbonPrice, 0, 400);
        Refusal.unlessWithin("The Shapley weight", shapleyWeight, 0, 2);
        Refusal.unlessAmong("The Shapley basis", Refusal.present("The basis", basis), LabSetup.BASES);
        Refusal.unlessAmong(
                "The bots' behaviour",
                Refusal.present("The bots' behaviour", bots),
                List.of("rational", "inattentive", "inertia", "loss-averse"));
    }
}
