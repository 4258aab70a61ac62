package faircast.console.webhook;

import faircast.console.live.AlertEvent;
import faircast.console.live.TopicViews;
import faircast.console.triage.Marks;
import faircast.console.webhook.format.Texts;
import faircast.console.webhook.format.Wording;
import faircast.console.webhook.ledger.Firing;
import faircast.console.webhook.ledger.Ledger;
import faircast.console.webhook.ledger.Links;
import faircast.console.webhook.ledger.Notice;
import faircast.console.webhook.ledger.Planner;
import faircast.core.panel.Catalog;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.triage.AlertLog;
import faircast.kafka.wire.PanelId;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A route's work for as long as this process has its lease: it reads alerts, and posts what the receiver has not been
 * told. Reading goes on while the endpoint is down, so that news is told from history as it happens.
 */
final class Term {
    private static final Duration POLL = Duration.ofMillis(200);

    /** After posting for this long it reads and plans again, so that a mute stops a flood that has begun. */
    private static final Duration MAX_POSTING = Duration.ofSeconds(1);

    /** With this many past firings to post, the rest stay on the alerts topic until the endpoint is back. */
    private static final int MAX_OVER = 50_000;

    private static final Duration BETWEEN_REMINDERS = Duration.ofMinutes(1);
    private static final int MAX_PER_REMINDER = 200;

    private final Route route;
    private final TopicViews views;
    private final URI console;
    private final Map<String, Links> links = new HashMap<>();
    private final Sender sender;
    private final AlertLog log;
    private final StoredLedger stored;
    private final Ledger ledger;
    private final Intake intake;
    private String settledEdition = "";
    private Instant remindAt = Instant.MIN;
    private boolean hasMoreToPost;

    Term(Route route, TopicViews views, URI console, Sender sender, AlertLog log, StoredLedger stored) {
        this.route = route;
        this.views = views;
        this.console = console;
        this.sender = sender;
        this.log = log;
        this.stored = stored;
        this.ledger = stored.ledger();
        this.intake = new Intake(route, views, ledger);
    }

    void begin(Instant since) {
        List<Firing> adopted = stored.resume(intake, since);
        if (!route.format().needsKeys()) {
            planner(marks()).regroup(ledger, adopted);
        }
    }

    void turn() throws InterruptedException {
        Duration wait = hasMoreToPost && sender.isReady() ? Duration.ZERO : POLL;
        boolean isFull = ledger.over() >= MAX_OVER && hasMoreToPost;
        if (isFull) {
            Thread.sleep(wait.toMillis());
        } else {
            log.poll(wait, intake::accept);
        }
        intake.watchPanels(Instant.now());
        // Until the backlog is read, a firing's resolution may be just ahead.
        boolean hasRead = log.isAtEnd() || ledger.over() >= MAX_OVER;
        if (hasRead) {
            intake.release(Instant.now());
        }
        stored.save();
        hasMoreToPost = hasRead && !(sender.isReady() && postNews());
        if (hasRead && !hasMoreToPost) {
            stored.saveAllPosted();
            remind();
        }
    }

    /** Returns whether nothing is left to post. */
    private boolean postNews() throws InterruptedException {
        Marks marks = marks();
        String edition = ledger.edition() + "/" + marks.edition();
        if (edition.equals(settledEdition)) {
            return true;
        }
        long start = System.nanoTime();
        for (Notice notice : planner(marks).plan(ledger)) {
            if (!post(notice) || System.nanoTime() - start > MAX_POSTING.toNanos()) {
                return false;
            }
        }
        settledEdition = edition;
        return true;
    }

    private boolean post(Notice notice) throws InterruptedException {
        ledger.offer(notice);
        stored.write();
        Sender.Outcome outcome = Sender.Outcome.DELIVERED;
        if (route.format().takes(notice.kind())) {
            AlertEvent alert = notice.first().alert();
            outcome = sender.post(
                    route.format().body(wordsOf(notice), route.token().orElse(""), Instant.now()),
                    notice.delivery(),
                    Texts.encoded(alert.key()).replace("%2F", "/"));
        }
        if (outcome == Sender.Outcome.DELIVERED) {
            ledger.delivered(notice);
        } else if (outcome == Sender.Outcome.DROPPED) {
            ledger.refused(notice);
        }
        stored.write();
        return outcome == Sender.Outcome.DELIVERED;
    }

    /** Also of what has been muted since it was posted, which the receiver would otherwise take for resolved. */
    private void remind() throws InterruptedException {
        Instant now = Instant.now();
        if (!route.format().forgets() || now.isBefore(remindAt)) {
            return;
        }
        List<Wording> standing =
                planner(marks()).standing(ledger).stream().map(this::wordsOf).toList();
        for (int from = 0; from < standing.size(); from += MAX_PER_REMINDER) {
            List<Wording> some = standing.subList(from, Math.min(standing.size(), from + MAX_PER_REMINDER));
            if (!sender.remind(route.format().reminder(some, now))) {
                return;
            }
        }
        sender.forgetProblem();
        remindAt = now.plus(BETWEEN_REMINDERS);
    }

    private Marks marks() {
        return new Marks(views.triage(), Instant.now());
    }

    private Planner planner(Marks marks) {
        return new Planner(
                this::linksOf,
                firing -> marks.muteOf(firing.alert()).isPresent()
                        || firing.resolution().filter(marks::wasMuted).isPresent(),
                marks::acknowledgementOf);
    }

    private Links linksOf(PanelId panel) {
        Catalog catalog = views.panel(panel)
                .filter(unused -> route.incidents())
                .map(DefinedPanel::catalog)
                .orElse(Catalog.EMPTY);
        return links.compute(
                panel.name(), (name, known) -> known != null && known.areOf(catalog) ? known : new Links(catalog));
    }

    private Wording wordsOf(Notice notice) {
        return new Wording(notice, views.panel(notice.first().alert().panelId()), console);
    }
}
