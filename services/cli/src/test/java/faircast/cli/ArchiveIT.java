package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import faircast.cli.Installation.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uses the release archive as a user would. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static final String PLATFORM = Installation.ARCHIVE
            .getFileName()
            .toString()
            .replace("faircast-" + Installation.RELEASE + "-", "")
            .replace(".tar.gz", "");
    private static final String THIS_MACHINE =
            (OS.MAC.isCurrentOs() ? "osx" : System.getProperty("os.name")).toLowerCase(Locale.ROOT) + "-"
                    + System.getProperty("os.arch").replace("amd64", "x86_64");

    @TempDir
    private static Path scratch;

    private static Installation installed;

    @BeforeAll
    static void unpack() throws Exception {
        installed = Installation.in(scratch);
        Stream<String> rows = IntStream.range(0, 90)
                .mapToObj(day -> LocalDate.of(2024, 1, 1).plusDays(day) + "," + (100 + day % 7 + day * day % 5));
        Files.write(
                scratch.resolve("visits.csv"),
                Stream.concat(Stream.of("date,visits"), rows).toList());
    }

    @Test
    void namesItsRelease() throws Exception {
        assertThat(installed.run("./fc", "--version").out()).containsExactly("faircast " + Installation.RELEASE);
    }

    @Test
    void isForThisMachineUnlessTheBuilderChoseAnother() {
        boolean hasLibtorch =
                List.of("linux-x86_64", "linux-aarch64", "osx-aarch64").contains(THIS_MACHINE);

        assertThat(PLATFORM).isEqualTo(System.getProperty("platform", hasLibtorch ? THIS_MACHINE : "generic"));
    }

    @Test
    void holdsTheWholeLibtorchOfThePlatformInItsNameAndNoOther() throws IOException {
        if (PLATFORM.equals("generic")) {
            assertThat(installed.contents()).noneMatch(path -> path.toString().contains("pytorch-native"));
            return;
        }
        try (ZipFile libtorch = new ZipFile(installed.jar("pytorch-native").toFile());
                ZipFile binding = new ZipFile(installed.jar("pytorch-jni").toFile())) {
            Properties about = new Properties();
            about.load(libtorch.getInputStream(libtorch.getEntry("native/lib/pytorch.properties")));
            String flavor = about.getProperty("flavor");

            assertThat(about).containsEntry("classifier", PLATFORM);
            assertThat(libtorch.stream().map(ZipEntry::getName))
                    .containsAll(Stream.of(about.getProperty("libraries").split(","))
                            .map(library -> "pytorch/" + flavor + "/" + PLATFORM + "/" + library)
                            .toList());
            // DJL would download a binding that is not there for libtorch's flavor.
            assertThat(binding.stream().map(ZipEntry::getName))
                    .anyMatch(name -> name.matches("jnilib/" + PLATFORM + "/" + flavor + "/.*djl_torch.*"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rocksdbjni,  linux64.so,       linux-aarch64.so,  osx-arm64.jnilib",
        "lz4-java,    linux/amd64/lib,  linux/aarch64/lib, darwin/aarch64/lib",
        "zstd-jni,    linux/amd64/lib,  linux/aarch64/lib, darwin/aarch64/lib",
        "snappy-java, Linux/x86_64/lib, Linux/aarch64/lib, Mac/aarch64/lib"
    })
    void theOtherNativeLibrariesServeEveryPlatformThatHasALauncher(String jar, String x86, String arm, String mac)
            throws IOException {
        try (ZipFile zip = new ZipFile(installed.jar(jar).toFile())) {
            assertThat(List.of(x86, arm, mac))
                    .allMatch(part ->
                            zip.stream().anyMatch(entry -> entry.getName().contains(part)));
        }
    }

    @Test
    void forecastsWithATrainedModelAndWritesNothingInItsOwnFolder() throws Exception {
        assumeTrue(PLATFORM.equals(THIS_MACHINE), "the archive is for another platform");
        List<Path> before = installed.contents();
        Result result =
                installed.run("./fc", "forecast", "visits.csv", "--model", "graph", "--set", "training.budget=5");
        assertThat(result.out()).as(result.err()).hasSize(1 + 14);
        assertThat(installed.contents()).isEqualTo(before);
    }

    @Test
    void classesComeFromThePreparedArchiveWithTheUsersJarsToo() throws Exception {
        String cache = scratch.resolve("my cache").toString();
        Files.copy(installed.jar("jspecify"), scratch.resolve("own.jar"));

        Map<String, String> environment = Map.of(
                "FAIRCAST_CACHE_DIR", cache, "FAIRCAST_CLASSPATH", "own.jar", "FAIRCAST_JAVA_OPTS", "-Xlog:class+load");
        // Java 17 archives no class of a jar whose path has a space.
        Path plain = Files.move(installed.home(), scratch.resolve("plain"));
        try {
            Result prepared = installed.run(environment, "plain/bin/faircast", "--prepare");
            Result result = installed.run(environment, "plain/bin/faircast", "--version");

            assertThat(prepared.out())
                    .as(prepared.err())
                    .singleElement()
                    .asString()
                    .startsWith(cache);
            assertThat(result.out()).anyMatch(line -> line.endsWith("faircast.cli.Main source: shared objects file"));
        } finally {
            Files.move(plain, installed.home());
        }
    }

    @Test
    void twoCommandsAtOnceLeaveOneArchiveAndADamagedOneIsPassedOverInSilence() throws Exception {
        Path cache = scratch.resolve("shared");
        Map<String, String> environment = Map.of("FAIRCAST_CACHE_DIR", cache.toString());
        String version = "faircast " + Installation.RELEASE;

        Result first = installed.run(environment, "sh", "-c", "./fc --version & ./fc --version; wait");
        Operator.SOON.until(() ->
                cache.toFile().list().length == 1 && cache.toFile().list()[0].endsWith(".jsa"));
        Path archive = cache.resolve(cache.toFile().list()[0]);
        Files.delete(archive);
        Files.write(archive, new byte[1 << 16]);
        Result later = installed.run(environment, "./fc", "--version");

        assertThat(first).isEqualTo(new Result(0, List.of(version, version), ""));
        assertThat(later).isEqualTo(new Result(0, List.of(version), ""));
    }

    @ParameterizedTest
    @CsvSource({"forecast visits.csv, 1", "forecast large.csv, 4", "forecast -, 4", "backtest visits.csv, 4"})
    void onlyACommandWithLittleToDoGoesWithoutTheOptimisingCompiler(String command, int level) throws Exception {
        Files.write(scratch.resolve("large.csv"), new byte[2 << 20]);

        Result result = installed.run(
                Map.of("FAIRCAST_JAVA_OPTS", "-XX:+PrintFlagsFinal --dry-run"), ("./fc " + command).split(" ", -1));

        assertThat(result.out()).anyMatch(line -> line.matches(".* TieredStopAtLevel += " + level + " .*"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void resultsThatCannotBeWrittenAreAFailure() throws Exception {
        Result result = installed.run("sh", "-c", "./fc forecast visits.csv --model holt > /dev/full");

        assertThat(result.code()).isEqualTo(1);
        assertThat(result.err()).contains("cannot write the results");
    }

    @Test
    void withoutLibtorchTheSimpleModelsServeAndItSaysWhy() throws Exception {
        assumeFalse(PLATFORM.equals("generic"), "there is no libtorch to take away");
        Path natives = installed.jar("pytorch-native");
        Path aside = Files.move(natives, scratch.resolve("natives"));
        try {
            Result result = installed.run(
                    Map.of("DJL_CACHE_DIR", scratch.resolve("empty").toString()), "./fc", "forecast", "visits.csv");
            assertThat(result.out()).as(result.err()).hasSize(1 + 14);
            assertThat(result.err())
                    .contains("libtorch cannot be loaded", "this build has none for that platform")
                    .doesNotContain("\tat ");
        } finally {
            Files.move(aside, natives);
        }
    }

    @Test
    void logsInToABrokerWithAModuleFromTheUsersJar() throws Exception {
        Path jar = LoginJar.build(Files.createDirectory(scratch.resolve("my jars")));
        try (SecuredCluster cluster = new SecuredCluster(scratch.resolve("cluster"))) {
            String[] list = Stream.concat(
                            Stream.of("./fc", "panel", "list"),
                            cluster.arguments("sasl.jaas.config=" + LoginJar.MODULE + " required;").stream())
                    .toArray(String[]::new);

            assertThat(installed.run(list).code()).isEqualTo(2);
            for (String added : List.of(jar.toString(), "my jars", ":my jars/*:")) {
                Result result = installed.run(Map.of("FAIRCAST_CLASSPATH", added), list);
                assertThat(result.code()).as(result.err()).isZero();
            }
        }
    }

    @Test
    void theUsersJarsComeAfterOursInTheOrderGiven() throws Exception {
        Files.createDirectory(scratch.resolve("more"));
        for (String jar : List.of("z.jar", "more/b.jar", "more/a.jar")) {
            Files.copy(installed.jar("jspecify"), scratch.resolve(jar));
        }
        Result result = installed.run(
                Map.of("FAIRCAST_CLASSPATH", "z.jar:more", "FAIRCAST_JAVA_OPTS", "-Xmx64m -XshowSettings:properties"),
                "./fc",
                "--version");

        assertThat(result.err().lines().map(String::strip).filter(line -> line.endsWith(".jar")))
                .hasSizeGreaterThan(100)
                .endsWith("z.jar", "more/a.jar", "more/b.jar");
    }

    @ParameterizedTest
    @CsvSource({
        "absent.jar, absent.jar does not exist",
        "my tools,   the folder my tools has no jar in it",
        "visits.csv, visits.csv is neither a jar nor a folder"
    })
    void aClassPathThatJavaWouldIgnoreIsRefused(String added, String message) throws Exception {
        Result result = installed.run(Map.of("FAIRCAST_CLASSPATH", added), "./fc", "--version");

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).startsWith("faircast: FAIRCAST_CLASSPATH: " + message);
    }

    @Test
    void theDemosHintRunsAsPrintedInAnotherFolder() throws Exception {
        try (Processes processes = new Processes(scratch)) {
            String launcher =
                    scratch.relativize(installed.home().resolve("bin/faircast")).toString();
            processes.start(
                    "demo",
                    List.of("env", launcher, "demo", "--port=0", "--kafka-port=0", "--registry-port=0"),
                    Map.of("JAVA_HOME", System.getProperty("java.home")));
            Operator.SOON.until(() -> {
                processes.requireNoneFailed();
                return processes.log("demo").matches("(?s).* tail forecasts[^\n]*\n.*");
            });
            String hint = processes
                    .log("demo")
                    .lines()
                    .filter(line -> line.contains(" send your.csv"))
                    .findFirst()
                    .orElseThrow();
            Path elsewhere = Files.createDirectory(scratch.resolve("elsewhere"));
            Files.copy(scratch.resolve("visits.csv"), elsewhere.resolve("your.csv"));
            Result sent = installed.run("sh", "-c", "cd elsewhere && " + hint);

            assertThat(sent.code()).as(hint + "\n" + sent.err()).isZero();
        }
    }

    @Test
    void errorsAndExamplesNameTheCommandByItsPathUnlessThePathVariableLeadsToIt() throws Exception {
        Map<String, String> onThePath = Map.of("PATH", scratch + ":" + System.getenv("PATH"));

        assertThat(installed.run("./fc", "forecast", "--nonsense").err()).contains("see ./fc forecast --help");
        assertThat(installed
                        .run("./fc", "forecast", "visits.csv", "--model=holt,graph")
                        .err())
                .contains("only \"./fc backtest\"");
        assertThat(installed.run("sh", "fc", "demo", "--help").out()).contains("  ./fc demo");
        assertThat(installed.run(onThePath, "./fc", "demo", "--help").out()).contains("  fc demo");
    }

    @Test
    void everyLibraryHasALicenceOtherThanTheGpl() throws IOException {
        List<String> libraries = Files.readAllLines(installed.home().resolve("THIRD-PARTY.txt")).stream()
                .map(String::strip)
                .filter(line -> line.startsWith("("))
                .toList();
        assertThat(libraries)
                .anyMatch(line -> line.contains("kafka-streams"))
                .allMatch(line ->
                        line.matches(".*\\([^)]*(Apache|MIT|BSD|EPL|Eclipse|EDL|CDDL|CC0|Public Domain|Go License).*"));
    }
}
