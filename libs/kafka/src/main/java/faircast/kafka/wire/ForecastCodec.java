package faircast.kafka.wire;

import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.io.BinaryDecoder;

/**
 * Forecasts, to and from bytes. This is the busiest topic, so the fields are written and read by hand, in the order of
 * {@code Forecast.avsc}, and no quantile is boxed.
 */
public final class ForecastCodec {
    private static final int USUAL_BYTES = 1_024;

    private final AvroCodec<faircast.Forecast> avro;

    public ForecastCodec(Wire wire) {
        this.avro = wire.codec(Topic.FORECASTS, faircast.Forecast.class);
    }

    /** The key of a series' forecasts. */
    public static String key(String panel, String series) {
        return panel + "/" + series;
    }

    /** For forecasts whose series' last readings are not known. */
    public List<Keyed> encode(PanelId id, Panel panel, List<Forecast> forecasts) {
        return encode(id, panel, forecasts, series -> Optional.empty());
    }

    /** Encodes a panel's forecasts. The fields that a step's forecasts share are worked out once for all of them. */
    public List<Keyed> encode(
            PanelId id, Panel panel, List<Forecast> forecasts, Function<String, Optional<LastReading>> lastReadings) {
        List<Keyed> records = new ArrayList<>(forecasts.size());
        AvroBody body = new AvroBody(avro, USUAL_BYTES);
        int header = body.length();
        Forecast previous = null;
        int shared = 0;
        for (Forecast forecast : forecasts) {
            if (previous == null
                    || previous.origin() != forecast.origin()
                    || previous.horizon() != forecast.horizon()) {
                body.truncate(header);
                writeShared(body, id, panel, forecast);
                shared = body.length();
            }
            body.truncate(shared);
            writeOwn(body, forecast);
            writeLastReading(body, lastReadings.apply(forecast.series()));
            body.floats(forecast.means(), 0, forecast.means().length);
            records.add(new Keyed(key(id.name(), forecast.series()), body.toBytes()));
            previous = forecast;
        }
        return records;
    }

    /** Throws as {@link AvroCodec#decode} does. */
    public PublishedForecast decode(byte[] value) {
        return avro.decode(value, ForecastCodec::read);
    }

    private static void writeShared(AvroBody out, PanelId id, Panel panel, Forecast forecast) {
        out.text(id.name());
        out.number(id.generation());
        out.number(panel.grid().timeOf(forecast.origin()));
        out.number(forecast.origin());
        out.number(forecast.horizon());
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            out.number(panel.grid().timeOf(forecast.origin() + horizon));
        }
        out.endArray();
        out.doubles(panel.levels().toArray());
    }

    private static void writeOwn(AvroBody out, Forecast forecast) {
        out.text(forecast.series());
        out.number(forecast.horizon());
        for (int from = 0; from < forecast.quantiles().length; from += forecast.levelCount()) {
            out.floats(forecast.quantiles(), from, forecast.levelCount());
        }
        out.endArray();
        out.text(forecast.model());
        out.number(forecast.modelVersion());
        out.number(forecast.revision());
        out.array(forecast.absentHorizons(), horizon -> out.number(horizon));
    }

    private static void writeLastReading(AvroBody out, Optional<LastReading> last) {
        out.number(last.isPresent() ? 1 : 0);
        last.ifPresent(reading -> out.number(reading.time()));
        out.flag(last.isPresent() && last.get().isStale());
    }

    private static Optional<LastReading> readLastReading(BinaryDecoder in) throws IOException {
        Optional<Long> time = in.readIndex() == 0 ? Optional.empty() : Optional.of(in.readLong());
        boolean isStale = in.readBoolean();
        return time.map(millis -> new LastReading(millis, isStale));
    }

    private static PublishedForecast read(BinaryDecoder in) throws IOException {
        PanelId panel = new PanelId(in.readString(), in.readLong());
        long originTime = in.readLong();
        long origin = in.readLong();
        long[] times = new long[0];
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            times = Arrays.copyOf(times, atMost(times.length + block, Panel.MOST_HORIZON));
            for (int i = times.length - (int) block; i < times.length; i++) {
                times[i] = in.readLong();
            }
        }
        double[] levels = new double[0];
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            levels = Arrays.copyOf(levels, atMost(levels.length + block, Levels.MOST));
            for (int i = levels.length - (int) block; i < levels.length; i++) {
                levels[i] = in.readDouble();
            }
        }
        String series = in.readString();
        float[] quantiles = readQuantiles(in, times.length * levels.length);
        String model = in.readString();
        int modelVersion = in.readInt();
        int revision = in.readInt();
        List<Integer> absentHorizons = readHorizons(in);
        Optional<LastReading> lastReading = readLastReading(in);
        Forecast forecast = new Forecast(
                series,
                origin,
                model,
                modelVersion,
                revision,
                levels.length,
                quantiles,
                absentHorizons,
                readMeans(in, times.length));
        return new PublishedForecast(panel, originTime, times, levels, forecast, lastReading);
    }

    private static float[] readMeans(BinaryDecoder in, int horizon) throws IOException {
        float[] means = new float[horizon];
        int filled = readRow(in, means, 0);
        if (filled > 0 && filled < horizon) {
            throw new IOException("it has " + filled + " means, and " + horizon + " times");
        }
        return filled == 0 ? new float[0] : means;
    }

    private static List<Integer> readHorizons(BinaryDecoder in) throws IOException {
        List<Integer> horizons = new ArrayList<>();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (int end = atMost(horizons.size() + block, Panel.MOST_HORIZON); horizons.size() < end; ) {
                horizons.add(in.readInt());
            }
        }
        return List.copyOf(horizons);
    }

    private static float[] readQuantiles(BinaryDecoder in, int count) throws IOException {
        float[] quantiles = new float[count];
        int filled = 0;
        for (long rows = in.readArrayStart(); rows > 0; rows = in.arrayNext()) {
            for (long row = 0; row < rows; row++) {
                filled = readRow(in, quantiles, filled);
            }
        }
        if (filled != count || count == 0) {
            throw new IOException("it has " + filled + " quantiles, and its times and levels call for " + count);
        }
        return quantiles;
    }

    private static int readRow(BinaryDecoder in, float[] into, int from) throws IOException {
        int next = from;
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (int end = atMost(next + block, into.length); next < end; next++) {
                into[next] = in.readFloat();
            }
        }
        return next;
    }

    private static int atMost(long count, int most) throws IOException {
        if (count > most) {
            throw new IOException("an array has " + count + " items, where there is room for " + most);
        }
        return (int) count;
    }
}
