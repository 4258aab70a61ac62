package faircast.fairness.slices;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;
import faircast.fairness.report.Slice;
import faircast.fairness.report.Slices;
import faircast.fairness.scores.Totals;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The slices of an audit's windows. It searches once in each window length, and tests what it finds on each later
 * window that shares no step with the searched one.
 */
public final class WindowSlices {
    private static final String KEY = "slices";
    private static final int FORMAT = 1;

    private final SliceFinder finder;
    private final AuditStore store;

    /** The last two, oldest first. Windows overlap the newer one until the next is due. */
    private final List<SliceSearch> searches = new ArrayList<>();

    private List<Candidate> confirmed = List.of();

    private record Held(Candidate candidate, Slice slice) {}

    public WindowSlices(SliceFinder finder, AuditStore store) {
        this.finder = finder;
        this.store = store;
        store.get(KEY).ifPresent(this::restore);
    }

    /** Takes the next window. */
    public Slices of(Totals window, Slice.Steps steps) {
        if (!finder.hasAttributes()) {
            return Slices.none(SliceFinder.NO_ATTRIBUTES);
        }
        List<MeasuredSeries> measures = finder.measure(window);
        Optional<SliceSearch> earlier = searches.stream()
                .filter(search -> search.steps().last() < steps.first())
                .reduce((older, newer) -> newer);
        Slices slices =
                earlier.map(search -> confirm(search, measures, steps)).orElse(Slices.none(SliceFinder.TOO_SOON));
        if (searches.stream().allMatch(search -> search.steps().last() < steps.first())) {
            searches.clear();
            earlier.ifPresent(searches::add);
            searches.add(finder.search(measures, steps));
        }
        save();
        return slices;
    }

    /** A slice that is listed gives way only to one that is clearly worse served. */
    private Slices confirm(SliceSearch search, List<MeasuredSeries> measures, Slice.Steps steps) {
        Map<Slice.Measure, Held> held = new EnumMap<>(Slice.Measure.class);
        for (Candidate candidate : confirmed) {
            finder.confirmAgain(candidate, measures, steps)
                    .filter(unused -> candidate.searched().last() < steps.first())
                    .ifPresent(slice -> held.put(slice.measure(), new Held(candidate, slice)));
        }
        for (Candidate candidate : search.candidates()) {
            finder.confirm(candidate, measures, steps)
                    .ifPresent(slice -> held.merge(
                            slice.measure(),
                            new Held(candidate, slice),
                            (listed, rival) -> rival.slice.z() > listed.slice.z() + 1 ? rival : listed));
        }
        confirmed = held.values().stream().map(Held::candidate).toList();
        return SliceFinder.resultOf(search, held.values().stream().map(Held::slice));
    }

    private void save() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(searches.size());
        searches.forEach(search -> search.save(out));
        out.writeInt(confirmed.size());
        confirmed.forEach(candidate -> candidate.save(out));
        store.put(KEY, out.toBytes());
    }

    private void restore(byte[] bytes) {
        StateReader in = new StateReader("the search for slices", bytes, FORMAT);
        Stream.generate(() -> SliceSearch.restore(in)).limit(in.readInt()).forEachOrdered(searches::add);
        confirmed =
                Stream.generate(() -> Candidate.restore(in)).limit(in.readInt()).toList();
    }
}
