package faircast.fairness.headline;

import faircast.core.panel.NamedGrouping;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks the spells to tell of: a few of the primary grouping, and one each of a few others. */
final class HeadlineWriter {
    private static final int MAX_PRIMARY_LINES = 3;
    private static final int MAX_NAMED_LINES = 3;
    private static final int MAX_NAMES_BESIDE = 2;

    private final Spells finder;
    private final SpellWords words;
    private final List<Spell> spells;
    private final List<Spell> told;

    /** The spells come by grouping, and then the weightiest first. */
    HeadlineWriter(Spells finder, SpellWords words, List<Spell> spells) {
        this.finder = finder;
        this.words = words;
        this.spells = spells;
        Stream<Spell> ofNamed = by(Spell::grouping, spells.stream()).keySet().stream()
                .filter(grouping -> !grouping.equals(NamedGrouping.PRIMARY))
                .map(grouping -> leading(grouping).get(0))
                .sorted(Comparator.comparingDouble(Spell::weight).reversed());
        this.told = Stream.concat(
                        leading(NamedGrouping.PRIMARY).stream().limit(MAX_PRIMARY_LINES),
                        ofNamed.limit(MAX_NAMED_LINES))
                .toList();
    }

    Optional<String> answer() {
        return told.stream().findFirst().map(lead -> words.brief(lead) + othersBeside(lead));
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Spell spell : told) {
            SpellWords.Split form = lines.isEmpty() ? SpellWords.Split.EXPLAINED : SpellWords.Split.BRIEF;
            lines.add(introduction(spell) + words.sentence(spell, form) + overall(spell));
        }
        int left = spells.size() - told.size();
        if (left > 0) {
            lines.add(left == 1 ? "There is 1 more spell." : "There are " + left + " more spells.");
        }
        return List.copyOf(lines);
    }

    /**
     * Each worse-served group's weightiest spell. Nearly any group is ahead of the reference at some time, so the
     * reference takes the last of the lines, whatever its weight.
     */
    private List<Spell> leading(String grouping) {
        Map<Boolean, List<Spell>> firsts = by(Spell::worseOff, of(grouping)).values().stream()
                .map(own -> own.stream()
                        .filter(HeadlineWriter::isOfGroup)
                        .findFirst()
                        .orElse(own.get(0)))
                .collect(Collectors.partitioningBy(HeadlineWriter::isOfGroup));
        List<Spell> ordered = new ArrayList<>(firsts.getOrDefault(true, List.of()));
        ordered.addAll(Math.min(ordered.size(), MAX_PRIMARY_LINES - 1), firsts.getOrDefault(false, List.of()));
        return ordered;
    }

    private String othersBeside(Spell lead) {
        List<String> others = leading(lead.grouping()).stream()
                .skip(1)
                .map(spell -> SpellWords.name(spell, spell.worseOff()))
                .toList();
        if (others.size() > MAX_NAMES_BESIDE) {
            return "; also " + others.size() + " other groups";
        }
        return others.isEmpty() ? "" : "; also " + String.join(", ", others);
    }

    private String overall(Spell spell) {
        return finder.overall(spell)
                .filter(unused -> !words.isThroughout(spell))
                .map(gap -> " Over the whole period it had "
                        + SpellWords.times(spell.worse().facing(gap.aer().value())) + " times the loss.")
                .orElse("");
    }

    private String introduction(Spell spell) {
        String grouping = spell.grouping();
        if (grouping.equals(NamedGrouping.PRIMARY)) {
            return "";
        }
        long worse =
                leading(grouping).stream().filter(HeadlineWriter::isOfGroup).count();
        if (worse > 1) {
            return "By " + grouping + ", " + worse + " of " + finder.comparedIn(grouping)
                    + " groups were behind the reference at some time. Most of all, ";
        }
        return SpellWords.needsGrouping(spell.worseOff()) ? "" : "By " + grouping + ", ";
    }

    private Stream<Spell> of(String grouping) {
        return spells.stream().filter(spell -> spell.grouping().equals(grouping));
    }

    private static boolean isOfGroup(Spell spell) {
        return spell.worse() == Spell.Side.GROUP;
    }

    private static Map<String, List<Spell>> by(Function<Spell, String> key, Stream<Spell> spells) {
        return spells.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
