package org.fairgrid.agents.internal.search;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.fairgrid.agents.Round;
import org.fairgrid.agents.SearchSummary;
import org.fairgrid.agents.Status;
import org.fairgrid.agents.internal.equilibrium.Convergence;
import org.fairgrid.agents.internal.equilibrium.Observation;
import org.fairgrid.agents.internal.equilibrium.Verdicts;
import org.fairgrid.agents.internal.outcome.Percent;
import org.fairgrid.agents.internal.protocol.Answers;
import org.fairgrid.agents.internal.protocol.Content;
import org.fairgrid.agents.internal.protocol.Message;
import org.fairgrid.agents.internal.protocol.Role;
import org.fairgrid.agents.internal.roles.Bulletins;
import org.fairgrid.agents.internal.roles.MarketOutbox;
import org.fairgrid.agents.internal.roles.MarketRole;
import org.fairgrid.agents.internal.roles.Sequel;
import org.fairgrid.grid.Series;
import org.fairgrid.grid.Horizon;
import org.fairgrid.market.Offer;
import org.fairgrid.market.Posting;
import org.fairgrid.market.PriceFactors;
import org.fairgrid.market.Pull;
import org.fairgrid.market.Supply;
import org.fairgrid.market.internal.carbon.ExpectedSupply;
import org.fairgrid.market.internal.consensus.AndersonWeights;
import org.fairgrid.market.internal.pricing.MarketState;
import org.fairgrid.market.internal.pricing.PriceRule;
import org.fairgrid.scenarios.GameSettings;
import org.jspecify.annotations.Nullable;

final class Tune { static double of(String k,double d){ return Double.parseDouble(System.getProperty("t."+k,""+d)); } static final boolean LOG=Boolean.getBoolean("t.log"); static void log(String f,Object... a){ if(LOG) System.out.println(String.format(f,a)); } }