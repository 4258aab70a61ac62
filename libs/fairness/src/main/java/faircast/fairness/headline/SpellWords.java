package faircast.fairness.headline;

import faircast.core.panel.NamedGrouping;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Puts a spell in words.
 *
 * @param periodSteps the length of the whole period
 * @param perHead whether losses are per 1,000 people
 */
record SpellWords(long periodSteps, boolean perHead) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("d MMM uuuu HH:mm", Locale.US);
    private static final int MAX_NAME_LENGTH = 60;

    /** How the two parts of a gap are told. Once is enough to explain them. */
    enum Split {
        EXPLAINED,
        BRIEF
    }

    /** {@code black was served worse than white from 13 Jun to 12 Sep 2020: 2.9 times the loss ...} */
    String sentence(Spell spell, Split form) {
        return name(spell, spell.worseOff()) + " was served worse than " + name(spell, spell.betterOff()) + " "
                + when(spell) + ": " + size(spell) + "." + split(spell, form);
    }

    /** Who and when, in a few words. */
    String brief(Spell spell) {
        return name(spell, spell.worseOff()) + (isThroughout(spell) ? "" : " " + when(spell));
    }

    boolean isThroughout(Spell spell) {
        return spell.steps() == periodSteps;
    }

    private String when(Spell spell) {
        if (isThroughout(spell)) {
            return spell.windows() > 0 ? "throughout" : "over the whole period";
        }
        String from = date(spell.from());
        String to = date(spell.to());
        boolean sharesYear = from.matches(".* \\d{4}") && to.endsWith(from.substring(from.length() - 5));
        return "from " + (sharesYear ? from.substring(0, from.length() - 5) : from) + " to " + to;
    }

    private String size(Spell spell) {
        String typical = times(spell.worse().facing(spell.aer()));
        String peak = times(spell.worse().facing(spell.peakAer()));
        return typical + " times the loss" + (perHead ? " per head" : "")
                + (peak.equals(typical) ? "" : ", and " + peak + " at the peak");
    }

    private static String split(Spell spell, Split form) {
        if (spell.hardness().isEmpty() || spell.modelPart().isEmpty()) {
            return "";
        }
        double hardness = spell.worse().facing(spell.hardness().get());
        double modelPart = spell.worse().facing(spell.modelPart().get());
        String doubt = modelPart > 1.005 && !spell.modelToBlame() ? ", which may be chance" : "";
        return (form == Split.EXPLAINED
                        ? " A factor of " + times(hardness) + " comes with the series, since the last value has it too."
                                + " The model's own is "
                        : " The series' factor is " + times(hardness) + " and the model's ")
                + times(modelPart) + doubt + ".";
    }

    /** Two digits, and three near 1, where a tenth is much. */
    static String times(double ratio) {
        return ratio >= 0.1 && ratio < 2
                ? String.format(Locale.ROOT, "%.2f", ratio)
                : String.format(
                        Locale.ROOT,
                        ratio >= 10 ? "%,.0f" : ratio >= 2 ? "%.1f" : "%s",
                        BigDecimal.valueOf(ratio).round(new MathContext(ratio >= 10 ? 3 : 2)));
    }

    /** A name that starts with a number or a bound, such as {@code under 10000}, says nothing by itself. */
    static boolean needsGrouping(String group) {
        return group.matches("(?s)(under )?-?\\d.*");
    }

    static String name(Spell spell, String group) {
        String cut = group.codePointCount(0, group.length()) > MAX_NAME_LENGTH
                ? group.substring(0, group.offsetByCodePoints(0, MAX_NAME_LENGTH)) + "..."
                : group;
        if (spell.grouping().equals(NamedGrouping.PRIMARY)) {
            return group.matches("[\\d.\\s]+") ? "group " + cut : cut;
        }
        return needsGrouping(group) ? spell.grouping() + " " + cut : cut;
    }

    /** A step's label is a year, a date, or a time with its offset. */
    private static String date(String label) {
        if (label.contains("T")) {
            return CLOCK.format(OffsetDateTime.parse(label));
        }
        return label.lastIndexOf('-') > 0 ? DAY.format(LocalDate.parse(label)) : label;
    }
}
