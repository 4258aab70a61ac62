package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.embedded.DiskSpace;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskWatchTest {
    private static final long GIBIBYTE = 1L << 30;

    private long free;

    private DiskWatch watch(long total) {
        return new DiskWatch(() -> new DiskSpace(Path.of("data"), free, total));
    }

    @Test
    void aFillingDiskIsWarnedOfAndThenStopsTheServer() {
        free = 2 * GIBIBYTE;
        DiskWatch watch = watch(10 * GIBIBYTE);
        MeterRegistry meters = new SimpleMeterRegistry();
        watch.bindTo(meters);
        assertThat(watch.warning()).isEmpty();

        free = GIBIBYTE / 2;
        watch.check();
        assertThat(watch.warning()).get().asString().contains("nearly full, with 512 MiB free");
        assertThat(meters.get("faircast.disk.free.bytes").gauge().value()).isEqualTo(free);
        assertThat(meters.get("faircast.disk.low.bytes").gauge().value()).isEqualTo(GIBIBYTE);

        free = 1 << 20;
        assertThatThrownBy(watch::check).hasMessageContaining("the disk of data is full, with 1 MiB free");
        assertThatThrownBy(() -> watch(10 * GIBIBYTE)).hasMessageContaining("is full");
    }

    @Test
    void aLargeDiskWithASmallShareFreeIsNotLowAndNorIsOneOfUnknownSize() {
        free = 20 * GIBIBYTE;
        assertThat(watch(1_000 * GIBIBYTE).warning()).isEmpty();

        free = 0;
        assertThat(watch(0).warning()).isEmpty();
    }

    @Test
    void aDirectoryThatIsYetToBeMadeIsOnItsParentsDisk(@TempDir Path folder) {
        assertThat(DiskSpace.of(folder.resolve("not/yet")).totalBytes())
                .isPositive()
                .isEqualTo(folder.toFile().getTotalSpace());
    }
}
