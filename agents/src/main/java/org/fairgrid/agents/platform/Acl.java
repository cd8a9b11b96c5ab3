package org.fairgrid.agents.platform;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.Locale;

/**
 * Letters as FIPA ACL messages. Each makes two hops, to the network agent and from it, so the true sender and
 * receiver travel as parameters. Another parameter marks the end of a turn: the network sets it on its last message to
 * a party, and the party on its last answer.
 */
final class Acl {
    private static final String FROM = "from";
    private static final String TO = "to";
    private static final String KIND = "kind";
    private static final String TIME = "micros";
    private static final String OVER = "over";
    private static final String ROUND = "round-";

    private Acl() {}

    static ACLMessage of(Letter letter, AID hop, long nowMicros) {
        // JADE would raise the case in the default locale, and in Turkish the capital of "i" is not "I".
        ACLMessage message =
                new ACLMessage(ACLMessage.getInteger(letter.performative().toUpperCase(Locale.ROOT)));
        message.addReceiver(hop);
        message.setLanguage("json");
        message.setOntology("fairgrid");
        message.setConversationId(ROUND + letter.round());
        message.setReplyWith(Long.toString(letter.requestId()));
        message.setContent(letter.content());
        message.addUserDefinedParameter(FROM, letter.sender());
        message.addUserDefinedParameter(TO, letter.receiver());
        message.addUserDefinedParameter(KIND, letter.kind());
        message.addUserDefinedParameter(TIME, Long.toString(nowMicros));
        return message;
    }

    /** Ends a turn in which a party had nothing to send. */
    static ACLMessage idle(String party, AID network) {
        ACLMessage message = new ACLMessage(ACLMessage.CONFIRM);
        message.addReceiver(network);
        message.addUserDefinedParameter(FROM, party);
        endTurn(message);
        return message;
    }

    static void endTurn(ACLMessage message) {
        message.addUserDefinedParameter(OVER, "true");
    }

    static boolean endsTurn(ACLMessage message) {
        return message.getUserDefinedParameter(OVER) != null;
    }

    static boolean holdsLetter(ACLMessage message) {
        return message.getUserDefinedParameter(KIND) != null;
    }

    static String party(ACLMessage message) {
        return message.getUserDefinedParameter(FROM);
    }

    static long micros(ACLMessage message) {
        return Long.parseLong(message.getUserDefinedParameter(TIME));
    }

    static Letter letter(ACLMessage message) {
        return new Letter(
                party(message),
                message.getUserDefinedParameter(TO),
                ACLMessage.getPerformative(message.getPerformative()).toLowerCase(Locale.ROOT),
                message.getUserDefinedParameter(KIND),
                Integer.parseInt(message.getConversationId().substring(ROUND.length())),
                Long.parseLong(message.getReplyWith()),
                message.getContent());
    }
}
