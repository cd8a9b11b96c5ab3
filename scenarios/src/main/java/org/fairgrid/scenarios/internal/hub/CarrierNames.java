package org.fairgrid.scenarios.internal.hub;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairgrid.market.hub.Device;
import org.fairgrid.market.hub.Hub;
import org.fairgrid.scenarios.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Checks the names of a hub's carriers against one another, since any name is allowed and a misspelt one makes a new carrier. */
final class CarrierNames {
    private static final Set<String> OTHER_WORDS_FOR_POWER =
            Set.of("electricity", "electric", "electrical", "elec", "el");

    /** @param device null for a fixed demand */
    record Fault(@Nullable String device, String message) {}

    private record Mention(@Nullable String device, String carrier) {}

    private final List<Mention> made = new ArrayList<>();
    private final List<Mention> used = new ArrayList<>();
    private final List<Mention> stored = new ArrayList<>();
    private final Set<String> bought = new LinkedHashSet<>(List.of(Hub.POWER));

    CarrierNames(Hub hub) {
        bought.addAll(hub.fuelTPerMwh().keySet());
        hub.demandsMw().keySet().forEach(carrier -> used.add(new Mention(null, carrier)));
        hub.devices().forEach(this::add);
    }

    private void add(Device device) {
        String name = device.name();
        if (device instanceof Device.Converter converter) {
            used.add(new Mention(name, converter.input()));
            converter.outputs().keySet().forEach(carrier -> made.add(new Mention(name, carrier)));
        } else if (device instanceof Device.Source source) {
            made.add(new Mention(name, source.carrier()));
        } else if (device instanceof Device.Store store) {
            stored.add(new Mention(name, store.carrier()));
        } else if (device instanceof Device.Building building) {
            Stream.of(building.heating(), building.cooling())
                    .filter(Objects::nonNull)
                    .forEach(carrier -> used.add(new Mention(name, carrier)));
        }
    }

    /** Carriers that are needed and have no supply; failing those, carriers that are made in vain and look like another. */
    List<Fault> faults() {
        Set<String> supplied = withBought(made);
        List<Fault> unsupplied = Stream.concat(used.stream(), stored.stream())
                .filter(mention -> !supplied.contains(mention.carrier()))
                .map(mention -> new Fault(
                        mention.device(),
                        "no device of this follower makes " + Words.quote(mention.carrier())
                                + ", and market.fuels does not sell it; "
                                + meant(mention.carrier(), supplied)
                                        .map(near -> "did you mean '" + near + "'? ")
                                        .orElse("")
                                + "(it has: " + Words.list(supplied) + ")"))
                .toList();
        return unsupplied.isEmpty() ? madeInVain() : unsupplied;
    }

    private List<Fault> madeInVain() {
        Set<String> wanted = withBought(used);
        return made.stream()
                .filter(mention -> !wanted.contains(mention.carrier()))
                .flatMap(mention -> meant(mention.carrier(), wanted)
                        .map(near -> new Fault(
                                mention.device(),
                                "nothing uses the " + Words.quote(mention.carrier()) + " that it makes; did you mean '"
                                        + near + "'? If it is meant to be dumped, give it a demand of 0 in demandsMw"))
                        .stream())
                .toList();
    }

    /** The carriers that are made and never used. */
    List<String> dumped() {
        Set<String> wanted = withBought(used);
        return made.stream()
                .map(Mention::carrier)
                .filter(carrier -> !wanted.contains(carrier))
                .distinct()
                .toList();
    }

    private Set<String> withBought(List<Mention> mentions) {
        Set<String> carriers = new LinkedHashSet<>(bought);
        mentions.forEach(mention -> carriers.add(mention.carrier()));
        return carriers;
    }

    private static Optional<String> meant(String carrier, Set<String> known) {
        return OTHER_WORDS_FOR_POWER.contains(carrier.toLowerCase(Locale.ROOT))
                ? Optional.of(Hub.POWER)
                : Words.nearest(carrier, known);
    }
}
