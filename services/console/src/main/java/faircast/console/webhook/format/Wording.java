package faircast.console.webhook.format;

import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Notice;
import faircast.core.time.Grid;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.triage.Acknowledgement;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A notice in plain words, which each format escapes and cuts in its own way.
 *
 * @param panel absent if it has been deleted
 * @param console the address under which people reach the console
 */
public record Wording(Notice notice, Optional<DefinedPanel> panel, URI console) {
    private static final int MAX_NAMED = 20;
    private static final int MAX_NAME = 100;
    private static final int MAX_LINK = 1_500;
    private static final DateTimeFormatter MINUTES = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm z", Locale.ENGLISH);
    private static final DateTimeFormatter SECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss z", Locale.ENGLISH);

    /** The first firing's. */
    AlertEvent alert() {
        return notice.first().alert();
    }

    boolean isOfSeveral() {
        return notice.series().size() > 1;
    }

    /** As in "[warning] la-freeways: jam at 7 linked series, 2012-06-07 08:05 PDT". */
    String headline() {
        String state = switch (notice.kind()) {
            case FIRED -> alert().severity();
            case GROWN -> alert().severity() + ", growing";
            case ACKNOWLEDGED -> "acknowledged";
            case RESOLVED -> "resolved";
        };
        return Texts.line("[" + state + "] " + alert().panel() + ": " + subject() + ", " + date());
    }

    /** Sentences, to follow the headline. */
    List<String> details() {
        List<String> lines = new ArrayList<>();
        if (notice.kind() != Notice.Kind.RESOLVED) {
            notice.acknowledgement().map(Wording::describe).ifPresent(lines::add);
        }
        if (notice.kind() != Notice.Kind.ACKNOWLEDGED) {
            lines.add(notice.event().message());
        }
        if (isOfSeveral()) {
            lines.add(listOfSeries());
        }
        if (notice.kind() == Notice.Kind.GROWN || notice.kind() == Notice.Kind.RESOLVED) {
            lines.add("It began at " + dateOf(alert().firedInstant()) + ".");
        }
        return lines.stream().map(Texts::line).filter(line -> !line.isEmpty()).toList();
    }

    /** In the data's time, and the panel's zone. */
    String date() {
        return dateOf(notice.event().instant());
    }

    Optional<String> nameOf(String series) {
        return panel.flatMap(defined -> defined.catalog().text(series, "name"));
    }

    /** The group that all of its alerts are in. */
    Optional<String> group() {
        return Optional.ofNullable(alert().group())
                .filter(group -> notice.members().stream()
                        .allMatch(member -> group.equals(member.alert().group())));
    }

    /** Where a firing alert can be acknowledged, or where the end of one can be seen. It has one parameter at most. */
    String link() {
        String page = console.toString().replaceAll("/+$", "") + "/#/panels/" + Texts.encoded(alert().panel());
        String series = isOfSeveral() ? null : alert().series();
        String group = group().orElse(null);
        String rest;
        if (notice.kind() == Notice.Kind.RESOLVED) {
            rest = series == null ? "/alerts?status=resolved" : "?series=" + Texts.encoded(series);
        } else if (series != null) {
            rest = "/alerts?series=" + Texts.encoded(series);
        } else if (group != null) {
            rest = "/alerts?group=" + Texts.encoded(group);
        } else {
            rest = "/alerts?kind=" + Texts.encoded(alert().kind());
        }
        return page + (page.length() + rest.length() > MAX_LINK ? "/alerts" : rest);
    }

    private String subject() {
        String what = alert().rule().orElse(alert().kind());
        String series = alert().series();
        if (isOfSeveral()) {
            return what + " at " + notice.series().size() + " linked series"
                    + group().map(group -> " in group " + group).orElse("");
        }
        return series != null
                ? what + " at " + called(series)
                : what + group().map(group -> " in group " + group).orElse("");
    }

    private String listOfSeries() {
        List<String> all = notice.series();
        boolean listsAll = notice.kind() == Notice.Kind.RESOLVED || notice.kind() == Notice.Kind.FIRED;
        List<String> listed = listsAll ? all : notice.firingSeries();
        String lead = notice.kind() == Notice.Kind.RESOLVED
                ? "All have cleared: "
                : listed.size() == all.size() ? "Series: " : listed.size() + " of them still firing: ";
        String more = listed.size() > MAX_NAMED ? "; and " + (listed.size() - MAX_NAMED) + " more" : "";
        return lead + listed.stream().limit(MAX_NAMED).map(this::called).collect(Collectors.joining("; ")) + more + ".";
    }

    private String called(String series) {
        String id = Texts.cut(series, MAX_NAME);
        return nameOf(series)
                .filter(name -> !Objects.equals(name, series))
                .map(name -> Texts.cut(name, MAX_NAME) + " (" + id + ")")
                .orElse(id);
    }

    private String dateOf(Instant time) {
        Optional<Grid> grid = panel.map(defined -> defined.panel().grid());
        long millis = time.toEpochMilli();
        ZoneId zone = grid.map(Grid::zone).orElse(ZoneOffset.UTC).normalized();
        DateTimeFormatter clock = time.getEpochSecond() % 60 == 0 ? MINUTES : SECONDS;
        return grid.filter(known -> !known.size().hasClockTime() && known.timeOf(known.stepOf(millis)) == millis)
                .map(known -> known.format(known.stepOf(millis)))
                .orElseGet(() -> clock.format(time.atZone(zone.equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : zone)));
    }

    private static String describe(Acknowledgement given) {
        return "Acknowledged by " + given.by()
                + given.note().map(note -> ": " + note).orElse(".");
    }
}
