package org.fairgrid.agents.platform;

import jade.core.BaseService;
import jade.core.Filter;
import jade.core.IMTPException;
import jade.core.Profile;
import jade.core.ServiceException;
import jade.core.VerticalCommand;
import jade.core.management.AgentManagementSlice;
import jade.core.messaging.MessagingSlice;
import jade.core.resource.ResourceManagementHelper;
import jade.security.JADESecurityException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses requests that JADE lets one container make of another, but that a game does not need: to make an agent or a
 * transport from a class's name, and to hand over files. JADE creates this service by its name.
 */
public final class Guard extends BaseService {
    private static final Set<String> REFUSED = Set.of(AgentManagementSlice.REQUEST_CREATE, MessagingSlice.INSTALL_MTP);

    private final Filter incoming = new Filter() {
        @Override
        protected boolean accept(VerticalCommand command) {
            boolean refused = REFUSED.contains(command.getName());
            if (refused) {
                command.setReturnValue(new JADESecurityException("FairGrid refuses " + command.getName()));
            }
            return !refused;
        }
    };

    @Override
    public String getName() {
        return Guard.class.getName();
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public void boot(Profile profile) throws ServiceException {
        try {
            getLocalNode().unexportSlice(ResourceManagementHelper.SERVICE_NAME);
        } catch (IMTPException e) {
            throw new ServiceException("cannot stop serving files", e);
        }
    }

    @Override
    public @Nullable Filter getCommandFilter(boolean direction) {
        return direction == Filter.INCOMING ? incoming : null;
    }
}
