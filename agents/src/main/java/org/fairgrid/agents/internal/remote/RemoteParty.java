package org.fairgrid.agents.internal.remote;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fairgrid.agents.internal.protocol.Json;
import org.fairgrid.agents.platform.Letter;
import org.fairgrid.agents.platform.Note;
import org.fairgrid.agents.platform.Party;

/** Stands in for a follower that lives in another process: it forwards letters there, and returns the answers. */
public final class RemoteParty implements Party {
    private final String name;
    private final Duration patience;
    private final Consumer<Note> guest;
    private final Function<String, RuntimeException> failure;
    private final BlockingQueue<Note> answers = new LinkedBlockingQueue<>();

    RemoteParty(String name, Duration patience, Consumer<Note> guest, Function<String, RuntimeException> failure) {
        this.name = name;
        this.patience = patience;
        this.guest = guest;
        this.failure = failure;
    }

    /** Takes the guest's answer. A failure may come unasked, and then answers the next question. */
    void answer(Note note) {
        answers.add(note);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String service() {
        return "follower";
    }

    @Override
    public Duration patience() {
        return patience;
    }

    @Override
    public List<Letter> start() {
        return ask(LinkProtocol.DAY.note(name, ""));
    }

    @Override
    public List<Letter> receive(Letter letter, long nowMicros) {
        return ask(LinkProtocol.LETTER.note(name, Json.write(new LinkProtocol.Delivery(letter, nowMicros))));
    }

    /** Has the guest close the follower, and throws if closing shows a fault. */
    public void end() {
        ask(LinkProtocol.END.note(name, ""));
    }

    private List<Letter> ask(Note question) {
        if (answers.isEmpty()) {
            guest.accept(question);
        }
        Note answer;
        try {
            answer = answers.take();
        } catch (InterruptedException e) {
            throw new CancellationException("the game is over");
        }
        if (!LinkProtocol.ANSWER.is(answer)) {
            throw failure.apply(answer.body());
        }
        List<Letter> letters =
                Json.read(answer.body(), LinkProtocol.Letters.class).letters();
        if (!letters.stream().allMatch(letter -> letter.sender().equals(name))) {
            throw failure.apply("it wrote in another party's name");
        }
        return letters;
    }
}
