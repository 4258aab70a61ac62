package faircast.benchmarks.files;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes a simulated hub of 50 models and 30 rounds into a folder, for timing {@code faircast audit} as a user runs it.
 * Each file has two targets at 23 levels and 5 horizons, and a third of the models add 100 samples of the first. A fifth
 * of the models start late, and a fifth skip places.
 */
public final class LargeHub {
    private static final int MODELS = 50;
    private static final int ROUNDS = 30;
    private static final int PLACES = 53;
    private static final int SAMPLES = 100;
    private static final int LAST_HORIZON = 3;
    private static final LocalDate FIRST_ROUND = LocalDate.of(2025, 10, 4);
    private static final List<String> TARGETS = List.of("wk inc simulated hosp", "wk inc simulated visits");
    private static final double[] LEVELS = DoubleStream.concat(
                    DoubleStream.of(0.01, 0.025, 0.975, 0.99),
                    IntStream.range(1, 20).mapToDouble(twentieths -> twentieths / 20.0))
            .sorted()
            .toArray();

    private final Path folder;
    private final SplittableRandom random = new SplittableRandom(0);
    private long rows;

    /** A model's errors, in logarithms. */
    private record Model(int number, double bias, double noise, double spread) {
        String name() {
            return number == 0 ? "simulated-baseline" : String.format(Locale.ROOT, "team%02d-simulated", number);
        }
    }

    private LargeHub(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException {
        if (args.length != 1) {
            throw new IllegalArgumentException("usage: benchmarks/run files.LargeHub FOLDER");
        }
        LargeHub hub = new LargeHub(Path.of(args[0]));
        hub.writeTasks();
        hub.writeOracle();
        for (int number = 0; number < MODELS; number++) {
            hub.writeModel(number);
        }
        System.out.printf(Locale.ROOT, "%,d rows of forecasts in %s%n", hub.rows, args[0]);
    }

    private void writeTasks() throws IOException {
        try (Writer out = create("hub-config/tasks.json")) {
            out.write("""
                    {"rounds": [{"model_tasks": [{"task_ids": {"target": {"optional": ["%s"]}},
                      "output_type": {"quantile": {"output_type_id": {"required": %s}}}}]}]}
                    """.formatted(String.join("\", \"", TARGETS), Arrays.toString(LEVELS)));
        }
    }

    private void writeOracle() throws IOException {
        try (Writer out = create("target-data/oracle-output.csv")) {
            out.write("target,target_end_date,location,horizon,output_type,output_type_id,oracle_value\n");
            for (int week = -20; week < ROUNDS + LAST_HORIZON; week++) {
                for (int cell = 0; cell < PLACES * TARGETS.size() * (LAST_HORIZON + 1); cell++) {
                    int place = cell % PLACES;
                    out.write(TARGETS.get(cell / PLACES % TARGETS.size()) + "," + FIRST_ROUND.plusWeeks(week) + ","
                            + id(place) + "," + cell / PLACES / TARGETS.size() + ",quantile,NA," + outcome(place, week)
                            + "\n");
                }
            }
        }
    }

    private void writeModel(int number) throws IOException {
        Model model = number == 0
                ? new Model(0, 0, 0.3, 0.15)
                : new Model(
                        number,
                        random.nextGaussian(0, 0.1),
                        random.nextDouble(0.12, 0.4),
                        random.nextDouble(0.05, 0.25));
        for (int round = number % 5 == 1 ? number / 2 : 0; round < ROUNDS; round++) {
            String name = FIRST_ROUND.plusWeeks(round) + "-" + model.name() + ".csv";
            try (Writer out = create("model-output/" + model.name() + "/" + name)) {
                out.write("reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n");
                for (int place = number % 5 == 2 ? number * 3 / 4 : 0; place < PLACES; place++) {
                    writePlace(model, round, place, out);
                }
            }
        }
    }

    private void writePlace(Model model, int round, int place, Writer out) throws IOException {
        for (String target : TARGETS) {
            for (int horizon = -1; horizon <= LAST_HORIZON; horizon++) {
                String task = FIRST_ROUND.plusWeeks(round) + "," + target + "," + horizon + ","
                        + FIRST_ROUND.plusWeeks(round + horizon) + "," + id(place);
                double centre = Math.log1p((double) outcome(place, round + horizon))
                        + random.nextGaussian(model.bias(), model.noise());
                boolean hasSamples = model.number() % 3 == 0 && horizon >= 0 && target.equals(TARGETS.get(0));
                writeTask(task, centre, model.spread(), hasSamples ? SAMPLES : 0, out);
            }
        }
    }

    private void writeTask(String task, double centre, double spread, int samples, Writer out) throws IOException {
        for (double level : LEVELS) {
            out.write(task + ",quantile," + level + "," + Math.exp(centre + spread * Math.log(level / (1 - level)))
                    + "\n");
        }
        for (int sample = 0; sample < samples; sample++) {
            out.write(task + ",sample,s" + sample + "," + Math.round(Math.exp(random.nextGaussian(centre, spread)))
                    + "\n");
        }
        rows += LEVELS.length + samples;
    }

    /** One wave, which peaks at another time in each place, with noise that depends only on the place and the week. */
    private static long outcome(int place, int week) {
        double wave = Math.exp(-Math.pow((week - 12 - place % 7) / 6.0, 2));
        double noise = new SplittableRandom(1_000L * place + week).nextGaussian(0, 0.1);
        return Math.round(20 * Math.exp(place / 12.0 + noise) * (0.1 + wave));
    }

    private static String id(int place) {
        return String.format(Locale.ROOT, "%02d", place + 1);
    }

    private Writer create(String name) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.resolveSibling(""));
        return Files.newBufferedWriter(file);
    }
}
