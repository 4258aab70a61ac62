package faircast.backtest.audit;

import faircast.core.history.Dataset;
import faircast.core.panel.Levels;
import faircast.core.time.Grid;
import faircast.tables.cells.Ids;
import faircast.tables.submissions.InvalidSubmission;
import faircast.tables.submissions.Submission;
import faircast.tables.submissions.Submissions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Every model's forecasts on the truth's steps and series. A submission that does not fit them is left out. */
final class AlignedForecasts {
    private final Map<String, ModelForecasts> byModel = new LinkedHashMap<>();
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final NavigableMap<StepAhead, BitSet> tasks = new TreeMap<>();
    private final List<Submission> used = new ArrayList<>();
    private final List<InvalidSubmission> invalid;

    AlignedForecasts(Submissions submissions, Dataset truth) {
        this.invalid = new ArrayList<>(submissions.invalid());
        Grid grid = truth.panel().grid();
        Ids known = new Ids(truth.series());
        RoundSteps steps = new RoundSteps(submissions, grid);
        for (Submission submission : submissions.valid()) {
            ModelForecasts model = byModel.computeIfAbsent(
                    submission.model(), name -> new ModelForecasts(name, levelsOf(name, submissions), grid));
            steps.faultOf(submission)
                    .or(() -> model.add(submission, positionsOf(submission, known)))
                    .map(submission::invalid)
                    .ifPresentOrElse(invalid::add, () -> used.add(submission));
        }
        byModel.values().removeIf(model -> model.tasks().isEmpty());
        if (byModel.isEmpty()) {
            throw InvalidSubmission.nothingLeft(invalid);
        }
        for (ModelForecasts model : byModel.values()) {
            model.tasks()
                    .forEach(task ->
                            tasks.computeIfAbsent(task, unused -> new BitSet()).or(model.series(task)));
        }
        invalid.sort(Comparator.comparing(InvalidSubmission::file));
    }

    private static Levels levelsOf(String model, Submissions submissions) {
        return submissions.valid().stream()
                .filter(submission -> submission.model().equals(model))
                .map(Submission::levels)
                .min(Comparator.comparingInt(Levels::count))
                .orElseThrow();
    }

    /** A loose match, such as 1 for 01, must not take a series that another id of the file names exactly or took first. */
    private int[] positionsOf(Submission submission, Ids known) {
        Set<String> taken = new HashSet<>(submission.series());
        return submission.series().stream()
                .map(id -> known.find(id).filter(taken::add).orElse(id))
                .mapToInt(id -> positions.computeIfAbsent(id, unused -> positions.size()))
                .toArray();
    }

    /** In the order in which they were first met. */
    List<ModelForecasts> models() {
        return List.copyOf(byModel.values());
    }

    /** By position, as the truth spells them. */
    List<String> series() {
        return List.copyOf(positions.keySet());
    }

    /** The series that any model forecast, by task. */
    NavigableMap<StepAhead, BitSet> tasks() {
        return tasks;
    }

    List<Submission> used() {
        return used;
    }

    List<InvalidSubmission> invalid() {
        return invalid;
    }
}
