package faircast.core.screening;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.stream.Stream;

/** The layout of findings inside a stored value. */
public final class StoredFindings {
    /** The most that one takes besides its series' id, here or on the scores topic. */
    public static final int BYTES = 72;

    private StoredFindings() {}

    public static void write(StateWriter out, List<Finding> findings) {
        out.writeInt(findings.size());
        for (Finding finding : findings) {
            out.writeText(finding.series());
            out.writeLong(finding.step());
            out.writeLong(finding.since());
            out.writeText(finding.kind().name());
            out.writeText(finding.status().name());
            out.writeDouble(finding.value());
            out.writeDouble(finding.usual());
        }
    }

    public static List<Finding> read(StateReader in) {
        return Stream.generate(() -> new Finding(
                        in.readText(),
                        in.readLong(),
                        in.readLong(),
                        Finding.Kind.valueOf(in.readText()),
                        Finding.Status.valueOf(in.readText()),
                        in.readDouble(),
                        in.readDouble()))
                .limit(in.readInt())
                .toList();
    }
}
