package faircast.forecaster.shard;

import faircast.core.intake.Intake;
import faircast.core.panel.Panel;
import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredReadings;
import java.util.HashMap;
import java.util.Map;

/** A shard's {@link Intake} and the clocks that it reads, restored from the store and written back to it. */
final class StoredIntake {
    private final StorePath clock;
    private final StorePath series;
    private final StoredReadings onTime;
    private final StoredReadings late;
    private final ShardClocks clocks;
    private final Intake intake;

    StoredIntake(StorePath shard, Panel panel, int sourceCount, ShardClocks clocks) {
        this.clock = shard.at("clock");
        this.series = shard.at("series");
        this.onTime = new StoredReadings(shard.at("on-time"));
        this.late = new StoredReadings(shard.at("late"));
        this.clocks = clocks;
        this.intake = new Intake(panel, sourceCount, onTime, late, clocks);
        byte[] stored = clock.find();
        if (stored != null) {
            Map<String, byte[]> progress = new HashMap<>();
            series.names().forEach(id -> progress.put(id, series.at(id).get()));
            intake.restore(stored, progress);
        }
    }

    Intake intake() {
        return intake;
    }

    ShardClocks clocks() {
        return clocks;
    }

    void write() {
        onTime.write();
        late.write();
        clock.put(intake.save(this::writeSeries));
    }

    private void writeSeries(String id, byte[] progress) {
        if (progress.length == 0) {
            series.at(id).remove();
        } else {
            series.at(id).put(progress);
        }
    }
}
