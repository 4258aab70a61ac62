package faircast.fairness.alerts;

import faircast.fairness.alerts.SeriesAverages.Samples;
import faircast.fairness.report.Membership;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The {@link Contrast} of each group of one grouping. Loss and bias are compared with the reference group's, and
 * coverage with all other series'.
 *
 * <p>A crossing's group must also differ from the rest of each group that it is part of. Otherwise whatever befalls one
 * group would fire again in each of its crossings.
 */
final class GroupContrasts {
    private final SeriesAverages averages;
    private final Map<String, List<String>> members;
    private final Samples reference;
    private final Samples all;
    private final List<Part> parts;

    /** One of the groupings that are crossed, and its groups' samples. */
    private record Part(Membership membership, Map<String, Samples> samples) {
        Samples around(String series) {
            return membership.groupOf(series).map(samples::get).orElseThrow();
        }
    }

    /** @param crossed the groupings that this one crosses; empty if it is no crossing */
    GroupContrasts(SeriesAverages averages, Membership membership, String reference, List<Membership> crossed) {
        this.averages = averages;
        this.members = membersOf(membership);
        this.reference = averages.samplesOf(members.getOrDefault(reference, List.of()));
        this.all = averages.samplesOf(averages.series());
        this.parts = crossed.stream().map(this::partOf).toList();
    }

    private Map<String, List<String>> membersOf(Membership membership) {
        return averages.series().stream()
                .filter(series -> membership.groupOf(series).isPresent())
                .collect(Collectors.groupingBy(
                        series -> membership.groupOf(series).orElseThrow()));
    }

    private Part partOf(Membership membership) {
        Map<String, Samples> samples = new HashMap<>();
        membersOf(membership).forEach((group, series) -> samples.put(group, averages.samplesOf(series)));
        return new Part(membership, samples);
    }

    /** Of a group that has scores. */
    Contrast of(String group) {
        List<String> series = members.getOrDefault(group, List.of());
        Samples own = averages.samplesOf(series);
        Contrast withReference = own.against(reference);
        Contrast contrast = new Contrast(
                withReference.loss(),
                withReference.bias(),
                own.against(all.minus(own)).coverage());
        for (Part part : parts) {
            contrast = contrast.and(own.against(part.around(series.get(0)).minus(own)));
        }
        return contrast;
    }
}
