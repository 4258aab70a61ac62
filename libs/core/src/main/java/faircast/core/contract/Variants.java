package faircast.core.contract;

import faircast.core.ahead.CovariateFrames;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Altered copies of a data set. */
final class Variants {
    private static final double MISSING_SHARE = 0.15;
    private static final int WALKS = 400;

    private Variants() {}

    /** Every value and covariate from a frame on is another, except the covariates that are known ahead. */
    static Dataset withAnotherFuture(Dataset data, int firstChanged) {
        UnaryOperator<double[]> change =
                column -> Arrays.stream(column).map(value -> 3 * value + 50).toArray();
        long from = data.frames().get(firstChanged).step();
        return mapped(
                data,
                data.series(),
                frame -> frame.step() < from
                        ? frame
                        : CovariateFrames.revisedBy(
                                mapped(frame, frame.series(), change),
                                CovariateFrames.only(frame, data.panel().knownAhead())));
    }

    /** As many series again, which have no value before the last frame. A file lists them from its first step. */
    static Dataset withLateSeries(Dataset data) {
        String last = data.series().get(data.series().size() - 1);
        List<String> ids = Stream.concat(
                        data.series().stream(), data.series().stream().map(id -> last + " then " + id))
                .toList();
        return mapped(
                data,
                ids,
                frame -> mapped(frame, ids, column -> {
                    double[] longer = Arrays.copyOf(column, ids.size());
                    Arrays.fill(longer, column.length, ids.size(), frame.step() == data.lastStep() ? 1 : Double.NaN);
                    return longer;
                }));
    }

    /**
     * The first series has no value at all, the second starts halfway, and the others lack some at random. One step
     * has no frame.
     *
     * @param filler what stands where a value is lacking
     */
    static Dataset withHoles(Dataset data, double filler) {
        SplittableRandom random = new SplittableRandom(1);
        long halfway = data.frames().get(data.frames().size() / 2).step();
        Dataset holed = mapped(
                data,
                data.series(),
                frame -> mapped(frame, frame.series(), column -> {
                    double[] holes = column.clone();
                    for (int series = 0; series < holes.length; series++) {
                        boolean isLacking = random.nextDouble() < MISSING_SHARE
                                || series == 0
                                || (series == 1 && frame.step() < halfway);
                        holes[series] = isLacking ? filler : column[series];
                    }
                    return holes;
                }));
        List<Frame> frames =
                holed.frames().stream().filter(frame -> frame.step() != halfway).toList();
        return new Dataset(data.panel(), data.catalog(), data.series(), frames);
    }

    /**
     * Copies of the series, with their attributes and covariates, whose values are random walks. Each walk starts from a
     * level of its own, far from the others and from 0.
     */
    static Dataset asRandomWalks(Dataset data) {
        int count = data.series().size();
        List<String> ids = IntStream.range(0, Math.max(count, WALKS))
                .mapToObj(walk -> String.format(Locale.ROOT, "walk %06d", walk))
                .toList();
        Catalog catalog = Catalog.of(IntStream.range(0, ids.size())
                .boxed()
                .flatMap(walk -> Stream.ofNullable(
                                data.catalog().series().get(data.series().get(walk % count)))
                        .map(entry -> new Catalog.Entry(ids.get(walk), entry.attributes(), List.of())))
                .toList());
        Random random = new Random(1);
        double[] levels = random.doubles(ids.size(), 1_000, 2_000).toArray();
        List<Frame> frames = new ArrayList<>();
        for (Frame frame : data.frames()) {
            Arrays.setAll(levels, walk -> levels[walk] + random.nextGaussian());
            Frame copied = mapped(
                    frame,
                    ids,
                    column -> IntStream.range(0, ids.size())
                            .mapToDouble(walk -> column[walk % count])
                            .toArray());
            frames.add(new Frame(frame.step(), ids, levels.clone(), copied.covariates()));
        }
        Settings plain = Stream.of("values.cumulative", "values.smooth", "values.min", "values.max")
                .reduce(data.panel().settings(), Settings::without, (one, other) -> other);
        return new Dataset(Panel.of(plain), catalog, ids, frames);
    }

    private static Dataset mapped(Dataset data, List<String> ids, UnaryOperator<Frame> change) {
        return new Dataset(
                data.panel(),
                data.catalog(),
                ids,
                data.frames().stream().map(change).toList());
    }

    private static Frame mapped(Frame frame, List<String> ids, UnaryOperator<double[]> change) {
        Map<String, double[]> covariates = new TreeMap<>(frame.covariates());
        covariates.replaceAll((name, column) -> change.apply(column));
        return new Frame(frame.step(), ids, change.apply(frame.values()), covariates);
    }
}
