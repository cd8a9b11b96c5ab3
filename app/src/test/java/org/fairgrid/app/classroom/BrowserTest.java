package org.fairgrid.app.classroom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairgrid.app.internal.classroom.room.Ledger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The pages, in a real browser. With -Dfairgrid.screenshots=true, each is also saved in target/screenshots. */
class BrowserTest {
    private static final int PHONE = 360;
    private static final List<String> NAMES = List.of("First", "<b>Second</b>", "Third");

    @TempDir
    static Path downloads;

    private static Browser browser;

    @TempDir
    Path rooms;

    @BeforeEach
    void start() throws IOException {
        if (browser == null) {
            browser = new Browser(downloads);
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void aLabRunIsSteppedPinnedExplainedAndDownloaded() throws IOException {
        try (Site site = new Site(rooms)) {
            browser.open(site.server.address(), 1400, 900);
            browser.awaitText("#lessons", "Delay and instability");
            browser.inspect("home");
            browser.find("a[href$=shapley]").sendKeys(Keys.ENTER);
            browser.awaitText("#lesson", "How much of the saving");

            browser.press("Run paused");
            browser.awaitText("#progress", "Round 1 of");
            browser.press("Step");
            assertThat(browser.text("#progress")).startsWith("Round 2 of");
            assertThat(browser.text("#results")).isEmpty();
            browser.press("Back");
            assertThat(browser.text("#rounds")).contains("227.8 t");
            browser.press("Play");
            Site.await("play", () -> !browser.text("#progress").startsWith("Round 1 "));
            browser.press("To the end");
            List<String> sums = browser.text("#shapley > :last-child tfoot")
                    .lines()
                    .map(row -> row.substring(row.indexOf('\t')))
                    .toList();
            assertThat(sums.get(0)).contains("36.28").isEqualTo(sums.get(1));

            browser.press("Pin this run");
            browser.find("#settings .behaviour select").sendKeys("overstate");
            browser.type("delayMs", "200");
            browser.type("loss", "0.1" + Keys.ENTER);
            browser.awaitText("#progress", " of ");
            browser.press("To the end");
            browser.awaitText("#results", "mill: overstate-flexibility 2");
            assertThat(browser.text("#results")).contains("Pinned", "Change");
            browser.find("summary").sendKeys(Keys.ENTER);
            browser.inspect("lab");
            browser.press("Download the scenario");
            assertThat(downloaded("scenario.yaml")).content().contains("overstate-flexibility", "loss: 0.1");
            browser.resize(PHONE, 740);
            browser.inspect("lab-phone");
        }
    }

    @Test
    void threeStudentsPlayByKeyboardOnPhonesThroughARestartToTheDebrief() throws IOException {
        Site site = new Site(rooms);
        try {
            String teacher = browser.open(site.server.teachingLink(), 1280, 800);
            browser.type("seats", "4");
            browser.type("rounds", "2");
            browser.type("seconds", "900");
            browser.inspect("teach-open");
            browser.press("Open the room");
            String code = browser.find("#code").getText();
            List<String> students = new ArrayList<>();
            for (String name : NAMES) {
                students.add(browser.open(site.server.address() + "/play#" + code, PHONE, 740));
                browser.type("name", name);
                inspectOnce(students.size() == 1, "play-join");
                browser.keys(Keys.ENTER);
                browser.awaitText("main", "You run");
            }
            browser.inspect("play-lobby");
            browser.page.switchTo().window(teacher);
            browser.awaitText("main", "3 students in 4 seats");
            assertThat(browser.text(".seats")).contains(NAMES).contains("Bot");
            browser.inspect("teach-lobby");
            browser.press("Start the game");

            for (int i = 0; i < students.size(); i++) {
                turnTo(students.get(i), "declare 0");
                browser.keys(Keys.TAB, Keys.TAB, i == 0 ? Keys.END : "");
                inspectOnce(i == 0, "play-declare");
                browser.keys(Keys.TAB, Keys.TAB, Keys.ENTER);
            }
            for (int i = 0; i < students.size(); i++) {
                decide(students.get(i), 1, i + 2);
            }
            decide(students.get(0), 2, 1);
            browser.awaitText("#state", "Saved");
            browser.find("[name=shift3]").sendKeys(Keys.END);

            int port = site.port();
            site.close();
            site = new Site(rooms, port, List.of(), false);
            browser.page.navigate().refresh();
            browser.awaitText("#state", "Changed: submit again");
            assertThat(browser.find("[name=curtail3]").getDomProperty("value")).isEqualTo("30");
            assertThat(browser.find("[name=shift3]").getDomProperty("value")).isEqualTo("100");
            browser.awaitText("#bill", "Your cost");
            browser.inspect("play-round");
            turnTo(teacher, "play 2");
            browser.awaitText(".clock", "paused");
            browser.awaitText("main", "1 of 3 students submitted");
            assertThat(browser.text("main"))
                    .as("the last round looks like any other")
                    .contains("end the game");
            browser.inspect("teach-round");
            decide(students.get(1), 2, 1);
            decide(students.get(2), 2, 1);

            turnTo(students.get(1), "debrief 3");
            assertThat(browser.text("main"))
                    .contains("would have cost you", "less")
                    .doesNotContain("First");
            browser.inspect("play-debrief");
            turnTo(teacher, "debrief 3");
            assertThat(browser.text("main table")).contains(NAMES).containsPattern("First\tmill-1\t3.0 ×.*\t\\+\\d");
            browser.inspect("teach-debrief");
            browser.press("Decisions as CSV");
            assertThat(Files.readAllLines(downloaded("decisions.csv"))).hasSize(1 + 2 * 4 * 4);
        } finally {
            site.close();
        }
    }

    @Test
    void aSeatOutlastsARestartInTheWrongFolderAndCanBeGivenUp() throws IOException {
        Site.Opened room;
        int port;
        try (Site site = new Site(rooms)) {
            room = site.open(Site.setup(3, 2, 0));
            port = site.port();
            browser.open(site.server.address() + "/play#" + room.code(), PHONE, 740);
            browser.type("name", "First" + Keys.ENTER);
            browser.awaitText("main", "You run");
        }
        try (Site site = new Site(rooms.resolve("elsewhere"), port, List.of(), false)) {
            assertThat(site.server.roomLinks()).isEmpty();
            browser.awaitText("main", "Join a class");
            assertThat(browser.text("main")).doesNotContain("Return to");
        }
        try (Site site = new Site(rooms, port, List.of(), false)) {
            browser.page.navigate().refresh();
            browser.awaitText("main", "Return to " + room.code());
            browser.press("Return to");
            browser.awaitText("main", "You run");
            browser.press("Give up this seat");
            browser.awaitText("main", "Join a class");
            assertThat(site.get("room", room.token()).text()).doesNotContain("First");
        }
    }

    @Test
    void aPlanSubmittedDuringAnOutageArrivesAndALostSeatIsGivenBack() throws IOException {
        Site.Opened room;
        int port;
        String student;
        try (Site site = new Site(rooms)) {
            room = site.open(Site.setup(3, 2, 0));
            port = site.port();
            site.join(room, "Slow");
            student = browser.open(site.server.address() + "/play#" + room.code(), PHONE, 740);
            browser.type("name", "Unlucky" + Keys.ENTER);
            browser.awaitText("main", "You run");
            site.close(room, Ledger.LOBBY);
            site.close(room, Ledger.DECLARATIONS);
            turnTo(student, "play 1");
        }
        browser.find("[name=curtail3]").sendKeys(Keys.END);
        browser.awaitText(".checkout", "No preview");
        browser.press("Submit");
        browser.awaitText("#alert", "has not reached the server");
        try (Site site = new Site(rooms, port, List.of(), false)) {
            site.reach(room, 1);
            browser.awaitText("main", "Saved");
            browser.awaitText("#bill", "Your cost");
            browser.inspect("play-resent");

            browser.open(site.server.roomLinks().get(room.code()), 1280, 800);
            browser.find("summary").sendKeys(Keys.ENTER);
            browser.find("[name=readmit]").sendKeys("Unlucky");
            browser.press("Let them back in");
            browser.awaitText("#readmitted", "joining as Unlucky");
            browser.inspect("teach-readmit");
            assertThat(site.get("seat", site.join(room, "Unlucky"))
                            .json()
                            .at("/plan/curtail/3")
                            .asDouble())
                    .isEqualTo(1);
            browser.page.switchTo().window(student);
            browser.awaitText("#alert", "moved to another browser");
        }
    }

    private static void inspectOnce(boolean now, String name) throws IOException {
        if (now) {
            browser.inspect(name);
        }
    }

    private static void turnTo(String window, String phase) {
        browser.page.switchTo().window(window);
        browser.find("main[data-phase='" + phase + "']");
    }

    /** Raises each of the seven sliders by so many tenths, and submits. */
    private static void decide(String window, int round, int tenths) {
        turnTo(window, "play " + round);
        browser.keys(Keys.TAB, (Keys.TAB + Keys.PAGE_UP.toString().repeat(tenths)).repeat(7));
        browser.find("#saving");
        browser.keys(Keys.TAB, Keys.TAB, Keys.ENTER);
    }

    private static Path downloaded(String name) {
        Path file = downloads.resolve(name);
        Site.await(name, () -> file.toFile().length() > 0);
        return file;
    }
}
