package faircast.forecaster.shard;

import faircast.core.intake.CovariateReading;
import faircast.core.intake.Intake;
import faircast.core.intake.IntakeLogs;
import faircast.core.intake.Reading;
import faircast.core.panel.Panel;
import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredMap;
import faircast.forecaster.store.StoredReadings;
import java.util.List;

/** A shard's {@link Intake} and the clocks that it reads, restored from the store and written back to it. */
final class StoredIntake {
    private final StorePath clock;
    private final StoredMap series;
    private final List<StoredReadings<?>> logs;
    private final ShardClocks clocks;
    private final Intake intake;

    StoredIntake(StorePath shard, Panel panel, int sourceCount, ShardClocks clocks) {
        this.clock = shard.at("clock");
        this.series = new StoredMap(shard.at("series-parts"), shard.at("series"));
        StoredReadings<Reading> onTime = reports(shard.at("on-time"));
        StoredReadings<Reading> late = reports(shard.at("late"));
        StoredReadings<CovariateReading> ahead = covariates(shard.at("ahead"));
        StoredReadings<CovariateReading> lateAhead = covariates(shard.at("late-ahead"));
        this.logs = List.of(onTime, late, ahead, lateAhead);
        this.clocks = clocks;
        this.intake = new Intake(panel, sourceCount, new IntakeLogs(onTime, late, ahead, lateAhead), clocks);
        byte[] stored = clock.find();
        if (stored != null) {
            intake.restore(stored, series.read());
        }
    }

    private static StoredReadings<Reading> reports(StorePath path) {
        return new StoredReadings<>(path, Reading::save, Reading::restore);
    }

    private static StoredReadings<CovariateReading> covariates(StorePath path) {
        return new StoredReadings<>(path, CovariateReading::save, CovariateReading::restore);
    }

    Intake intake() {
        return intake;
    }

    ShardClocks clocks() {
        return clocks;
    }

    void write() {
        logs.forEach(StoredReadings::write);
        clock.put(intake.save(series::put));
        series.write();
    }
}
