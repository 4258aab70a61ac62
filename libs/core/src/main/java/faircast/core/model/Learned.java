package faircast.core.model;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a trained model found in its data that a person can read. Each list is empty for a model that has no such thing.
 *
 * @param edges the links between series, strongest first for each series
 */
public record Learned(List<LearnedEdge> edges, List<Member> members, List<Importance> importances) {
    public static final Learned NOTHING = new Learned(List.of(), List.of(), List.of());

    /** A series' learned group, and where its representation lies before and after the group is filtered out. */
    public record Member(String series, String group, Point raw, Point filtered) {}

    /** A place on the first two principal components. */
    public record Point(double x, double y) {}

    /** The mean weight that the model gives an input. The weights of one kind of input add up to 1. */
    public record Importance(String kind, String input, double weight) {}

    /** Each of these lists, or the other's where it is empty. */
    public Learned orElse(Learned other) {
        return new Learned(
                edges.isEmpty() ? other.edges : edges,
                members.isEmpty() ? other.members : members,
                importances.isEmpty() ? other.importances : importances);
    }

    public void save(StateWriter out) {
        out.writeInt(edges.size());
        for (LearnedEdge edge : edges) {
            out.writeText(edge.series());
            out.writeText(edge.neighbour());
            out.writeDouble(edge.weight());
        }
        out.writeInt(members.size());
        for (Member member : members) {
            out.writeText(member.series);
            out.writeText(member.group);
            for (Point point : List.of(member.raw, member.filtered)) {
                out.writeDouble(point.x);
                out.writeDouble(point.y);
            }
        }
        out.writeInt(importances.size());
        for (Importance importance : importances) {
            out.writeText(importance.kind);
            out.writeText(importance.input);
            out.writeDouble(importance.weight);
        }
    }

    public static Learned restore(StateReader in) {
        return new Learned(
                Stream.generate(() -> new LearnedEdge(in.readText(), in.readText(), in.readDouble()))
                        .limit(in.readInt())
                        .toList(),
                Stream.generate(() -> new Member(in.readText(), in.readText(), point(in), point(in)))
                        .limit(in.readInt())
                        .toList(),
                Stream.generate(() -> new Importance(in.readText(), in.readText(), in.readDouble()))
                        .limit(in.readInt())
                        .toList());
    }

    private static Point point(StateReader in) {
        return new Point(in.readDouble(), in.readDouble());
    }
}
