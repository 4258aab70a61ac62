package faircast.models.topdown;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * A node of fair aggregation's tree.
 *
 * @param members series by their place in a {@link FilledHistory}, ascending
 * @param halves the two clusters that it was split into, the smaller first; none for a leaf
 */
public record SeriesTree(List<Integer> members, List<SeriesTree> halves) {
    public boolean isLeaf() {
        return halves.isEmpty();
    }

    /** The leaves' members, in the tree's order. */
    public List<List<Integer>> leaves() {
        List<List<Integer>> leaves = new ArrayList<>();
        Deque<SeriesTree> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            SeriesTree next = open.pop();
            if (!next.isLeaf()) {
                open.push(next.halves.get(1));
                open.push(next.halves.get(0));
            } else if (!next.members.isEmpty()) {
                leaves.add(next.members);
            }
        }
        return leaves;
    }

    /** The leaves in an order that does not depend on the tree's shape, so that equal groupings compare equal. */
    public List<List<Integer>> groups() {
        return leaves().stream()
                .sorted(Comparator.comparing(group -> group.get(0)))
                .toList();
    }
}
