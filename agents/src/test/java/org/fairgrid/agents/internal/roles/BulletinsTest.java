package org.fairgrid.agents.internal.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.fairgrid.grid.Horizon;
import org.fairgrid.grid.Series;
import org.fairgrid.market.Bulletin;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.CarbonAccounts;
import org.junit.jupiter.api.Test;

class BulletinsTest {
    /** 12 t fall on imports of 10 and 20 MWh, although the others' net load is 0. */
    @Test
    void oneFollowersExportHidesNoOthersImport() {
        List<Series> loadMw = List.of(Series.of(10), Series.of(20), Series.of(-20));
        Supply supply = new Supply(List.of(Series.of(12)), loadMw, Collections.nCopies(3, Series.of(0)), 0);
        Bulletin whole = new Bulletin(1, List.of("a", "b", "c"), loadMw, supply, List.of(0.0, 0.0, 0.0));

        for (int r = 0; r < 3; r++) {
            Supply told = new Bulletins(whole).withOthersAddedUp(r).supply();

            assertThat(new CarbonAccounts(new Horizon(1, 1), told, 0)
                            .intensity()
                            .get(0))
                    .isCloseTo(0.4, within(1e-12));
            assertThat(Series.total(1, told.loadMw()).get(0)).isEqualTo(10);
        }
    }
}
