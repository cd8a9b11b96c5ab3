package org.fairgrid.agents.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jade.core.AID;
import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.wrapper.ContainerController;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a JVM of its own, since the filter lasts as long as its JVM. */
class GuardTest {
    @Test
    void aListeningContainerMakesNoAgentByNameAndReadsOnlyListedClasses(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Listening.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    static final class Listening implements Link.Listener {
        public static void main(String[] args) throws Exception {
            InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
            try (Link link = new Link(any, Duration.ofMinutes(1), new Listening())) {
                link.listen(1);
                ContainerController container = SharedContainer.acquire();
                SharedContainer.release();
                assertThatThrownBy(() -> container.createNewAgent("asked", Agent.class.getName(), null))
                        .hasMessageContaining("FairGrid refuses Request-Create");
                assertThat(holding(new AID("a@b", AID.ISGUID)).getContentObject())
                        .isInstanceOf(AID.class);
                assertThatThrownBy(() -> holding(URI.create("a:b")).getContentObject())
                        .hasMessageContaining("REJECTED");
            }
        }

        private static ACLMessage holding(java.io.Serializable object) throws IOException {
            ACLMessage message = new ACLMessage(ACLMessage.INFORM);
            message.setContentObject(object);
            return message;
        }

        @Override
        public void heard(String process, Note note) {}

        @Override
        public void lost(String process, String how) {}
    }
}
