package faircast.core.model;

import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The registry of models that panels can use. Every process of an installation must be given the same one.
 *
 * @param baseline what each member's loss is measured against, and what a first trained model must beat at the gate
 * @param fallback forecasts the series that the panel's own models cannot
 * @param members those that {@code auto} combines, unless the panel lists its own in {@code auto.members}
 * @param others those that serve only when a panel names or lists them
 */
public record Models(
        ModelType.Simple baseline, ModelType.Simple fallback, List<ModelType> members, List<ModelType> others) {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,49}");

    public Models {
        members = List.copyOf(members);
        others = List.copyOf(others);
    }

    /** A registry whose {@code auto} has one trained member. The first blended model is the baseline and the fallback. */
    public Models(List<ModelType.Simple> blended, ModelType.Trained automatic, List<ModelType> others) {
        this(blended.get(0), blended.get(0), appended(blended, automatic), others);
    }

    /** This registry and one more model, which a panel can name or list. */
    public Models with(ModelType type) {
        return new Models(baseline, fallback, makingWayFor(type, members), appended(makingWayFor(type, others), type));
    }

    /** This registry and one more model, which is also a default member of {@code auto}. */
    public Models withMember(ModelType type) {
        return new Models(baseline, fallback, appended(makingWayFor(type, members), type), makingWayFor(type, others));
    }

    public List<ModelType> all() {
        Map<String, ModelType> byName = new LinkedHashMap<>();
        Stream.of(members, others, List.of(baseline, fallback))
                .flatMap(List::stream)
                .forEach(type -> byName.putIfAbsent(type.name(), type));
        return List.copyOf(byName.values());
    }

    public Optional<ModelType> named(String name) {
        return all().stream().filter(type -> type.name().equals(name)).findFirst();
    }

    /** The default members that learn as the steps close. */
    public List<ModelType.Simple> blended() {
        return ofKind(ModelType.Simple.class, members);
    }

    /** The first default member that the trainer fits. There must be one. */
    public ModelType.Trained automatic() {
        return ofKind(ModelType.Trained.class, members).get(0);
    }

    /** Every setting that some model reads. */
    public List<String> keys() {
        return all().stream().flatMap(type -> type.keys().stream()).toList();
    }

    /** Throws {@link faircast.core.InputException} unless the panel's models exist and can serve it. */
    public void check(Panel panel) {
        usedBy(panel).forEach(type -> type.check(panel));
    }

    /** A line for each input that the panel has been given and none of its models can use. */
    public List<String> unusedInputs(Panel panel) {
        return Stream.of(ModelType.Input.values())
                .filter(input -> input.isGivenTo(panel))
                .filter(input ->
                        usedBy(panel).stream().noneMatch(type -> type.inputs().contains(input)))
                .map(input -> "none of this panel's models uses " + input.words() + "; these do: "
                        + all().stream()
                                .filter(type -> type.inputs().contains(input))
                                .map(ModelType::name)
                                .collect(Collectors.joining(", ")))
                .toList();
    }

    /** The members of the panel's ensemble. They are in the registry's order, however the panel lists them. */
    public List<ModelType> membersFor(Panel panel) {
        List<String> listed = panel.listedMembers().orElse(null);
        if (listed == null) {
            return members;
        }
        if (listed.isEmpty() || !listed.stream().allMatch(name -> named(name).isPresent())) {
            throw panel.settings().invalid(Panel.MEMBERS, "must list one or more of " + names());
        }
        return all().stream().filter(type -> listed.contains(type.name())).toList();
    }

    /**
     * The members that run for a panel: all of them under {@code auto}. While a named trained model has nothing to
     * say, those that need no trainer forecast for it. A named simple model has none.
     */
    public List<ModelType> combinedFor(Panel panel) {
        List<ModelType> all = membersFor(panel);
        if (panel.isAuto()) {
            return all;
        }
        return simpleFor(panel).isPresent() ? List.of() : List.copyOf(ofKind(ModelType.Simple.class, all));
    }

    /** Every model that has a role in a panel: its members, the one that it names, the baseline and the fallback. */
    public List<ModelType> usedBy(Panel panel) {
        List<ModelType> combined = combinedFor(panel);
        List<ModelType> used = new ArrayList<>(combined);
        namedBy(panel).ifPresent(used::add);
        if (!combined.isEmpty()) {
            used.add(baseline);
        }
        used.add(fallback);
        return used.stream().distinct().toList();
    }

    /** The models that the trainer fits for a panel: its trained members, or the trained model that it names. */
    public List<ModelType.Trained> allTrainedFor(Panel panel) {
        return ofKind(ModelType.Trained.class, namedBy(panel).map(List::of).orElseGet(() -> membersFor(panel)));
    }

    /** The first of {@link #allTrainedFor}; absent if the panel needs no trainer. */
    public Optional<ModelType.Trained> trainedFor(Panel panel) {
        return allTrainedFor(panel).stream().findFirst();
    }

    /** The simple model that the panel names, if it names one. */
    public Optional<ModelType.Simple> simpleFor(Panel panel) {
        return namedBy(panel).filter(ModelType.Simple.class::isInstance).map(ModelType.Simple.class::cast);
    }

    /** Whether a trained model {@linkplain ModelCard#suits suits} a panel and, under {@code auto}, is a member. */
    public boolean canServe(ModelCard card, Panel panel) {
        return card.suits(panel) && (!panel.isAuto() || isMember(card.model(), panel));
    }

    /**
     * Whether a model is a member of a panel's ensemble. Unless the panel lists its members, one that this registry
     * lacks counts as a member: it can only have come from a program that meant it to serve.
     */
    public boolean isMember(String model, Panel panel) {
        return panel.listedMembers()
                .map(listed -> listed.contains(model))
                .orElseGet(() -> named(model).map(members::contains).orElse(true));
    }

    /** Loads a model file for one shard of a panel that its card {@linkplain ModelCard#suits suits}. It is slow. */
    public TrainedModel load(Panel panel, ModelFile file) {
        return new TrainedModel(file.card(), typeOf(file).load(panel, file.weights()));
    }

    public Learned learned(ModelFile file) {
        return typeOf(file).learned(file.weights());
    }

    /** What several models found: of each kind of finding, the first one's. Those that this registry lacks are skipped. */
    public Learned learnedByAny(List<ModelFile> files) {
        return files.stream()
                .filter(file -> named(file.card().model()).isPresent())
                .map(this::learned)
                .reduce(Learned.NOTHING, Learned::orElse);
    }

    private ModelType.Trained typeOf(ModelFile file) {
        if (named(file.card().model()).orElse(null) instanceof ModelType.Trained trained) {
            return trained;
        }
        throw new IllegalArgumentException(
                "this release has no trained model named " + file.card().model());
    }

    private Optional<ModelType> namedBy(Panel panel) {
        if (panel.isAuto()) {
            return Optional.empty();
        }
        return Optional.of(named(panel.model())
                .orElseThrow(() -> panel.settings().invalid("model", "must be one of " + Panel.AUTO + ", " + names())));
    }

    private String names() {
        return all().stream().map(ModelType::name).collect(Collectors.joining(", "));
    }

    private List<ModelType> makingWayFor(ModelType added, List<ModelType> types) {
        requireFree(added.name());
        return types.stream().filter(type -> !type.name().equals(added.name())).toList();
    }

    /** A name goes into settings, record keys and the snapshot. */
    private void requireFree(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "a model's name is up to 50 lower-case letters, digits and dashes, and not \"" + name + "\"");
        }
        if (name.equals(Panel.AUTO)
                || named(name).filter(type -> !type.isReplaceable()).isPresent()) {
            throw new IllegalArgumentException("the model name " + name + " is taken");
        }
    }

    private static <T> List<T> ofKind(Class<T> kind, List<ModelType> types) {
        return types.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static List<ModelType> appended(List<? extends ModelType> types, ModelType last) {
        return Stream.<ModelType>concat(types.stream(), Stream.of(last)).toList();
    }
}
