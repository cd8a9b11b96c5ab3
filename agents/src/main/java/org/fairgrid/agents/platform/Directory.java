package org.fairgrid.agents.platform;

import jade.core.AID;
import jade.core.Agent;
import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.domain.FIPAAgentManagement.SearchConstraints;
import jade.domain.FIPAAgentManagement.ServiceDescription;
import jade.domain.FIPAException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One run's entries in the directory facilitator. Each service names its run as owner, which keeps concurrent runs apart. */
final class Directory {
    private final String run;
    private final Map<String, String> partyByAgent = new LinkedHashMap<>();

    /** Agents are numbered, since a party's own name may be one that JADE reserves or cannot parse. */
    Directory(String run, List<Party> parties) {
        this.run = run;
        for (int i = 0; i < parties.size(); i++) {
            partyByAgent.put(
                    run + "-" + parties.get(i).service() + "-" + i,
                    parties.get(i).name());
        }
    }

    /** In the order of the parties. */
    List<String> agentNames() {
        return List.copyOf(partyByAgent.keySet());
    }

    void register(Agent agent, String serviceType) throws FIPAException {
        ServiceDescription service = new ServiceDescription();
        service.setName(agent.getLocalName());
        service.setType(serviceType);
        DFAgentDescription entry = entry(service);
        entry.setName(agent.getAID());
        DFService.register(agent, entry);
    }

    /** The registered agents, by the names of their parties. */
    Map<String, AID> search(Agent asker) throws FIPAException {
        SearchConstraints all = new SearchConstraints();
        all.setMaxResults(-1L);
        Map<String, AID> addresses = new LinkedHashMap<>();
        for (DFAgentDescription found : DFService.search(asker, entry(new ServiceDescription()), all)) {
            addresses.put(
                    Objects.requireNonNull(partyByAgent.get(found.getName().getLocalName())), found.getName());
        }
        return addresses;
    }

    private DFAgentDescription entry(ServiceDescription service) {
        service.setOwnership(run);
        DFAgentDescription entry = new DFAgentDescription();
        entry.addServices(service);
        return entry;
    }
}
