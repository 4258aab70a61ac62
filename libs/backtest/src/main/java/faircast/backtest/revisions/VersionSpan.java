package faircast.backtest.revisions;

import faircast.core.history.DataVersion;
import faircast.core.history.Dataset;
import java.util.List;
import java.util.Optional;

/** How many versions some data has, and the dates of the first and the last. */
public record VersionSpan(int count, String first, String last) {
    public static Optional<VersionSpan> of(Dataset data) {
        List<DataVersion> versions = data.versions();
        return versions.isEmpty()
                ? Optional.empty()
                : Optional.of(new VersionSpan(
                        versions.size(),
                        versions.get(0).asOf(),
                        versions.get(versions.size() - 1).asOf()));
    }

    public String describe() {
        return count + " versions, from " + first + " to " + last;
    }
}
