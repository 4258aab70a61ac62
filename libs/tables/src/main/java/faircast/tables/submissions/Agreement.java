package faircast.tables.submissions;

import faircast.core.panel.Levels;
import faircast.tables.cells.CellText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds each file to the hub's levels, to its model's, and to the columns that the files name series by. What most files
 * have counts, so that one odd file is left out and takes nothing from the rest.
 */
final class Agreement {
    private static final int MAX_NAMED = 4;

    private final List<String> seriesColumns;
    private final Set<Double> required;
    private final Map<String, Levels> levelsByModel = new HashMap<>();
    private final List<Submission> valid = new ArrayList<>();
    private final List<InvalidSubmission> invalid = new ArrayList<>();

    Agreement(List<FileForecasts> files, Set<Double> required) {
        this.required = required;
        this.seriesColumns = commonest(
                        files.stream()
                                .filter(file -> !file.valid().isEmpty())
                                .flatMap(file -> file.context().seriesColumns().stream()),
                        Comparator.comparingInt(List::size))
                .orElse(List.of());
        files.stream()
                .flatMap(file -> file.valid().stream()
                        .filter(submission -> lackingRequired(submission, file).isEmpty()))
                .collect(Collectors.groupingBy(Submission::model))
                .forEach((model, own) -> levelsByModel.put(
                        model,
                        commonest(own.stream().map(Submission::levels), Comparator.comparingInt(Levels::count))
                                .orElseThrow()));
        for (FileForecasts file : files) {
            invalid.addAll(file.invalid());
            for (Submission submission : file.valid()) {
                faultOf(submission, file)
                        .map(submission::invalid)
                        .ifPresentOrElse(invalid::add, () -> valid.add(submission));
            }
        }
    }

    List<String> seriesColumns() {
        return seriesColumns;
    }

    List<Submission> valid() {
        return valid;
    }

    List<InvalidSubmission> invalid() {
        return invalid;
    }

    private Optional<String> faultOf(Submission submission, FileForecasts file) {
        List<String> own = file.context().seriesColumns().orElse(seriesColumns);
        if (!own.equals(seriesColumns)) {
            return Optional.of(
                    "its series are named by " + words(own) + ", and the other files' by " + words(seriesColumns));
        }
        Levels usual = levelsByModel.getOrDefault(submission.model(), submission.levels());
        return lackingRequired(submission, file)
                .or(() ->
                        lacking(usual.toList(), submission).map(what -> what + ", which the model's other files have"));
    }

    /** A file that is given beside the hub was never submitted to it, and may have any levels. */
    private Optional<String> lackingRequired(Submission submission, FileForecasts file) {
        return lacking(required, submission)
                .filter(unused -> file.file().isInModelsFolder())
                .map(what -> what + ", which the hub requires");
    }

    private static String words(List<String> columns) {
        return Stream.concat(Stream.of("location"), columns.stream()).collect(Collectors.joining(" and "));
    }

    private static Optional<String> lacking(Collection<Double> wanted, Submission submission) {
        List<String> absent = wanted.stream()
                .filter(level -> submission.levels().indexOf(level) < 0)
                .map(CellText::plain)
                .toList();
        return absent.isEmpty()
                ? Optional.empty()
                : Optional.of("quantiles are missing at "
                        + CellText.shown(absent, MAX_NAMED).replace("\"", ""));
    }

    private static <T> Optional<T> commonest(Stream<T> values, Comparator<T> amongEquals) {
        return values
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<T, Long>comparingByValue().thenComparing(Map.Entry::getKey, amongEquals))
                .map(Map.Entry::getKey);
    }
}
