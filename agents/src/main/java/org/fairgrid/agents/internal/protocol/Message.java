package org.fairgrid.agents.internal.protocol;

/**
 * What one role tells another.
 *
 * @param requestId rises with each request of a sender; an answer repeats it, so that old and repeated ones are recognised
 */
public record Message(String sender, String receiver, int round, long requestId, Content content) {
    public Message reply(Content answer) {
        return new Message(/* sender= */ receiver, /* receiver= */ sender, round, requestId, answer);
    }

    /** A report from this message's receiver to the recorder. */
    public Message report(Content report) {
        return new Message(/* sender= */ receiver, Role.RECORDER, round, requestId, report);
    }

    public IllegalStateException unexpected() {
        return new IllegalStateException("unexpected " + MessageKind.of(content).key() + " from " + sender);
    }
}
