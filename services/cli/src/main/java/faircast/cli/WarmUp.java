package faircast.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Loads the classes that commands on files need, by running some on a small made-up file. The launcher has Java list
 * those classes, and makes its class-data archive of them.
 */
final class WarmUp {
    private static final int SERIES = 6;
    private static final int WEEKS = 60;

    /** All but the network, whose first use unpacks libtorch, which the user may never need. */
    private static final String MEMBERS = "--set=auto.members=[last-value,seasonal,holt,growth,trees,ets,theta]";

    /** These are loaded whole, and never initialised: ours, and what the network and the other commands add. */
    private static final List<String> PACKAGES = List.of("faircast/", "ai/djl/", "com/google/gson/");

    private WarmUp() {}

    /** Its one argument is a folder to write in. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        String file = Files.write(folder.resolve("cases.csv"), rows()).toString();
        run("--help");
        run("inspect", file);
        run("forecast", file, MEMBERS);
        run("backtest", file, "--model=last-value", "--out=" + folder.resolve("results"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            loadPackagesIn(entry);
        }
    }

    private static List<String> rows() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> rows = new ArrayList<>(List.of("date,location,value"));
        for (int series = 1; series <= SERIES; series++) {
            for (int week = 0; week < WEEKS; week++) {
                // The last series is stuck for a while, so that screening has something to say.
                int value = series * (20 + 3 * week) + random.nextInt(5);
                value = series == SERIES && week > WEEKS / 2 && week < WEEKS / 2 + 5 ? 0 : value;
                rows.add(LocalDate.of(2020, 1, 4).plusWeeks(week) + ",0" + series + "," + value);
            }
        }
        return rows;
    }

    private static void run(String... command) {
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        if (Main.run(new PrintWriter(Writer.nullWriter()), err, command) != 0) {
            throw new IllegalStateException("faircast " + String.join(" ", command) + " failed");
        }
    }

    private static void loadPackagesIn(String jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar)) {
            zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && PACKAGES.stream().anyMatch(name::startsWith))
                    .forEach(name -> load(name.replace(".class", "").replace('/', '.')));
        }
    }

    private static void load(String name) {
        try {
            Class.forName(name, false, WarmUp.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            System.err.println(name + " is left out: " + e);
        }
    }
}
