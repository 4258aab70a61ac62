package faircast.kafka.source;

import faircast.Observation;
import faircast.kafka.wire.BadRecordException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a source's settings make of some records. */
public record Trial(List<Mapped> records) {
    public static Trial of(List<SourceRecord> sample, SourceMapper mapper) {
        return new Trial(sample.stream().map(mapper::map).toList());
    }

    public List<Observation> observations() {
        return records.stream()
                .flatMap(mapped -> mapped.observations().stream())
                .toList();
    }

    public Optional<String> firstProblem() {
        return records.stream()
                .flatMap(mapped -> mapped.problem().stream())
                .findFirst()
                .map(BadRecordException::getMessage);
    }

    public String describe() {
        if (records.isEmpty()) {
            return "it has no records yet";
        }
        long skipped = records.stream().filter(Mapped::isSkipped).count();
        long rejected =
                records.stream().filter(mapped -> mapped.problem().isPresent()).count();
        return String.format(
                        Locale.ROOT,
                        "its newest %,d records give %,d readings",
                        records.size(),
                        observations().size())
                + (skipped == 0
                        ? ""
                        : String.format(Locale.ROOT, "; %,d are left out by a filter, or hold none", skipped))
                + firstProblem()
                        .map(problem -> String.format(
                                Locale.ROOT, "; %,d are rejected, the first because %s", rejected, problem))
                        .orElse("");
    }
}
