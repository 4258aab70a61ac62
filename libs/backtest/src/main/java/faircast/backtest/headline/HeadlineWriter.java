package faircast.backtest.headline;

import faircast.core.panel.NamedGrouping;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.Report;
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
record HeadlineWriter(Report whole, Spells finder, SpellWords words) {
    private static final int MAX_PRIMARY_LINES = 3;
    private static final int MAX_NAMED_LINES = 3;

    Headline write(List<Spell> spells) {
        Map<String, List<Spell>> byGrouping = by(Spell::grouping, spells);
        List<Spell> primary =
                Optional.ofNullable(byGrouping.remove(NamedGrouping.PRIMARY)).orElse(List.of());
        List<Spell> ofPrimary = leading(primary).limit(MAX_PRIMARY_LINES).toList();
        List<Spell> ofNamed = byGrouping.values().stream()
                .map(own -> leading(own).findFirst().orElseThrow())
                .sorted(Comparator.comparingDouble(Spell::weight).reversed())
                .limit(MAX_NAMED_LINES)
                .toList();
        List<String> lines = new ArrayList<>();
        ofPrimary.forEach(spell -> lines.add(sentence(spell, lines)));
        ofNamed.forEach(spell -> lines.add(introduction(spell, spells) + sentence(spell, lines)));
        int left = spells.size() - lines.size();
        if (left > 0) {
            lines.add("The report lists " + left + (left == 1 ? " more spell." : " more spells."));
        }
        return new Headline(
                Stream.concat(ofPrimary.stream(), ofNamed.stream()).findFirst().map(lead -> answer(lead, spells)),
                List.copyOf(lines),
                spells);
    }

    /** Each worse-served group's weightiest. The reference comes last, since nearly any group is ahead of it some time. */
    private static Stream<Spell> leading(List<Spell> spells) {
        List<Spell> firsts = by(Spell::worseOff, spells).values().stream()
                .map(own -> own.get(0))
                .toList();
        return Stream.concat(
                firsts.stream().filter(HeadlineWriter::isOfGroup).limit(MAX_PRIMARY_LINES - 1),
                Stream.concat(
                        firsts.stream().filter(spell -> !isOfGroup(spell)),
                        firsts.stream().filter(HeadlineWriter::isOfGroup).skip(MAX_PRIMARY_LINES - 1)));
    }

    private static boolean isOfGroup(Spell spell) {
        return spell.worse() == Spell.Side.GROUP;
    }

    private String answer(Spell lead, List<Spell> spells) {
        long others = beside(lead, spells).map(Spell::worseOff).distinct().count() - 1;
        return words.brief(lead)
                + (others == 0 ? "" : ", and " + others + (others == 1 ? " other group" : " other groups"));
    }

    private String sentence(Spell spell, List<String> before) {
        return words.sentence(spell, before.isEmpty() ? SpellWords.Split.EXPLAINED : SpellWords.Split.BRIEF)
                + finder.overall(spell)
                        .filter(unused -> !words.isThroughout(spell))
                        .map(aer -> " Over the whole period the gap is "
                                + SpellWords.times(spell.worse().facing(aer)) + ".")
                        .orElse("");
    }

    private String introduction(Spell lead, List<Spell> spells) {
        long worse = beside(lead, spells)
                .filter(HeadlineWriter::isOfGroup)
                .map(Spell::group)
                .distinct()
                .count();
        GroupingFigures grouping = whole.groupings().stream()
                .filter(one -> one.name().equals(lead.grouping()))
                .findFirst()
                .orElseThrow();
        return "By " + lead.grouping()
                + (worse < 2
                        ? ", "
                        : ", " + worse + " of " + Spells.compared(grouping).count()
                                + " groups were behind the reference at some time. Most of all, ");
    }

    private static Stream<Spell> beside(Spell lead, List<Spell> spells) {
        return spells.stream().filter(spell -> spell.grouping().equals(lead.grouping()));
    }

    private static Map<String, List<Spell>> by(Function<Spell, String> key, List<Spell> spells) {
        return spells.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
