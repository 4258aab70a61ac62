package faircast.cli;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** Keeps what each fit is lent. It never passes the gate, so each new version of a panel brings another fit. */
final class RelatedRecorder implements ModelType.Trained {
    final List<Fit> fits = new CopyOnWriteArrayList<>();

    /** The histories that each shard borrowed. */
    record Fit(String panel, long origin, List<List<Lent>> byShard) {}

    /** All that a model can tell of a related history. The hash is of every step and value. */
    record Lent(String task, List<String> series, int length, long origin, int hash) {
        static Lent of(History history) {
            Panel panel = history.panel();
            List<Integer> rows = new ArrayList<>();
            IntStream.range(0, history.length()).forEach(index -> {
                rows.add(Long.hashCode(history.stepAt(index)));
                rows.add(Arrays.hashCode(history.valuesAt(index)));
            });
            return new Lent(
                    List.of(
                                    panel.name(),
                                    panel.grid(),
                                    panel.horizon(),
                                    panel.levels(),
                                    panel.values(),
                                    history.catalog())
                            .toString(),
                    List.copyOf(history.series()),
                    history.length(),
                    history.origin(),
                    rows.hashCode());
        }
    }

    /** A registry in which this is the one trained member of {@code auto}. */
    Models models() {
        return new Models(List.of(ShippedModels.MODELS.baseline()), this, List.of());
    }

    @Override
    public String name() {
        return "recorder";
    }

    @Override
    public Optional<String> obstacle(List<History> shards) {
        return Optional.empty();
    }

    @Override
    public byte[] fit(List<History> shards, long seed, Progress progress) {
        fits.add(new Fit(
                shards.get(0).panel().name(),
                shards.get(0).origin(),
                shards.stream()
                        .map(shard -> shard.related().stream().map(Lent::of).toList())
                        .toList()));
        return new byte[0];
    }

    @Override
    public Model load(Panel panel, byte[] weights) {
        return (history, out) ->
                IntStream.rangeClosed(1, out.horizon()).forEach(horizon -> Arrays.fill(out.at(horizon), -1_000));
    }
}
