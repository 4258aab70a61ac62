package faircast.benchmarks.training;

import faircast.benchmarks.training.Table.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Parity against each group's loss, as an SVG with a panel for each group. A method is a line that starts at no
 * debiasing and goes through its strengths, so a gap that is narrowed by serving a group worse runs up and to the left.
 */
final class ParityPlot {
    private static final List<String> COLOURS = List.of("#d55e00", "#0072b2", "#009e73", "#cc79a7");
    private static final String PLAIN_COLOUR = "#222";
    private static final int COLUMNS = 2;
    private static final int WIDTH = 330;
    private static final int HEIGHT = 210;
    private static final int LEFT = 80;
    private static final int TOP = 40;
    private static final int CELL_WIDTH = WIDTH + LEFT + 30;
    private static final int CELL_HEIGHT = HEIGHT + TOP + 50;
    private static final int LEGEND_HEIGHT = 56;

    private final List<String> groups;
    private final Row plain;
    private final List<Sweep> sweeps;

    /** One method's runs. */
    record Sweep(String method, SortedMap<Integer, Row> byStrength) {}

    /** The first group is the reference. */
    ParityPlot(List<String> groups, Row plain, List<Sweep> sweeps) {
        this.groups = groups;
        this.plain = plain;
        this.sweeps = sweeps;
    }

    String svg() {
        int width = COLUMNS * CELL_WIDTH;
        int height = LEGEND_HEIGHT + (groups.size() + COLUMNS - 1) / COLUMNS * CELL_HEIGHT;
        StringBuilder out = new StringBuilder(line(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='12'>",
                width, height));
        out.append(line("<title>Parity against each group's loss, by method and strength</title>"));
        out.append(line("<rect width='%d' height='%d' fill='white'/>", width, height));
        out.append(legend());
        for (int index = 0; index < groups.size(); index++) {
            out.append(line(
                    "<g transform='translate(%d %d)'>",
                    index % COLUMNS * CELL_WIDTH + LEFT, LEGEND_HEIGHT + index / COLUMNS * CELL_HEIGHT + TOP));
            out.append(new GroupPanel(groups.get(index)).draw()).append(line("</g>"));
        }
        return out.append(line("</svg>")).toString();
    }

    private String legend() {
        StringBuilder out = new StringBuilder(dot(LEFT, 20, PLAIN_COLOUR) + text(LEFT + 10, 24, "start", "none"));
        for (int index = 0; index < sweeps.size(); index++) {
            int x = LEFT + 110 * (index + 1);
            out.append(dot(x, 20, colour(index)))
                    .append(text(x + 10, 24, "start", sweeps.get(index).method()));
        }
        String key =
                "Large dots are means, at strength 1 unless labelled. Small dots are seeds. Down and left is better.";
        return out.append(text(LEFT - 4, 46, "start", key)).toString();
    }

    /** One group's panel, with its corner at the origin. */
    private final class GroupPanel {
        private final String group;
        private final boolean isReference;
        private final Axis gaps;
        private final Axis losses;

        GroupPanel(String group) {
            this.group = group;
            this.isReference = group.equals(groups.get(0));
            List<Figures> runs = Stream.concat(
                            Stream.of(plain), sweeps.stream().flatMap(sweep -> sweep.byStrength.values().stream()))
                    .flatMap(row -> row.runs().stream())
                    .toList();
            this.gaps = Axis.covering(runs.stream().mapToDouble(this::gap));
            this.losses = Axis.covering(runs.stream().mapToDouble(this::loss));
        }

        /** The reference has no gap of its own, and is drawn against the mean of the others'. */
        private double gap(Figures run) {
            return (isReference ? groups.subList(1, groups.size()) : List.of(group))
                    .stream()
                            .mapToDouble(name -> run.get(name + " distance"))
                            .average()
                            .orElseThrow();
        }

        private double loss(Figures run) {
            return run.get(group + " loss");
        }

        private double x(Figures run) {
            return WIDTH * gaps.share(gap(run));
        }

        private double y(Figures run) {
            return HEIGHT * (1 - losses.share(loss(run)));
        }

        String draw() {
            StringBuilder out = new StringBuilder(frame());
            for (int index = 0; index < sweeps.size(); index++) {
                out.append(sweep(sweeps.get(index), colour(index)));
            }
            return out.append(dots(plain, PLAIN_COLOUR)).toString();
        }

        private String frame() {
            StringBuilder out = new StringBuilder(line("<text y='-12' font-weight='bold'>%s</text>", group));
            for (BigDecimal tick : gaps.ticks()) {
                double x = WIDTH * gaps.share(tick.doubleValue());
                out.append(segment(x, 0, x, HEIGHT, "#e4e4e4"))
                        .append(text(x, HEIGHT + 16, "middle", tick.toPlainString()));
            }
            for (BigDecimal tick : losses.ticks()) {
                double y = HEIGHT * (1 - losses.share(tick.doubleValue()));
                out.append(segment(0, y, WIDTH, y, "#e4e4e4")).append(text(-6, y + 4, "end", tick.toPlainString()));
            }
            String title = isReference ? "The other groups' mean gap, |1 - AER|" : "Its gap, |1 - AER|";
            return out.append(text(WIDTH / 2.0, HEIGHT + 36, "middle", title))
                    .append(line("<g transform='rotate(-90)'>"))
                    .append(text(-HEIGHT / 2.0, -58, "middle", "Its loss per 1,000 people"))
                    .append(line("</g>"))
                    .toString();
        }

        private String sweep(Sweep sweep, String colour) {
            StringBuilder out = new StringBuilder();
            Row previous = plain;
            for (var entry : sweep.byStrength.entrySet()) {
                Row row = entry.getValue();
                double x = mean(row, this::x);
                double y = mean(row, this::y);
                out.append(segment(mean(previous, this::x), mean(previous, this::y), x, y, colour));
                out.append(dots(row, colour));
                if (entry.getKey() != 1) {
                    out.append(
                            line("<text x='%.1f' y='%.1f' fill='%s'>%d</text>", x - 6, y + 16, colour, entry.getKey()));
                }
                previous = row;
            }
            return out.toString();
        }

        private String dots(Row row, String colour) {
            StringBuilder out = new StringBuilder();
            for (Figures run : row.runs()) {
                out.append(line("<circle cx='%.1f' cy='%.1f' r='2' fill='%s' opacity='0.4'/>", x(run), y(run), colour));
            }
            return out.append(dot(mean(row, this::x), mean(row, this::y), colour))
                    .toString();
        }
    }

    private static double mean(Row row, ToDoubleFunction<Figures> position) {
        return row.runs().stream().mapToDouble(position).average().orElseThrow();
    }

    private static String colour(int sweep) {
        return COLOURS.get(sweep % COLOURS.size());
    }

    private static String dot(double x, double y, String colour) {
        return line("<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>", x, y, colour);
    }

    private static String segment(double fromX, double fromY, double toX, double toY, String colour) {
        return line("<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'/>", fromX, fromY, toX, toY, colour);
    }

    private static String text(double x, double y, String anchor, String words) {
        return line("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, words);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on this module's class path.
    private static String line(String format, Object... values) {
        return String.format(Locale.ROOT, format, values) + "\n";
    }
}
