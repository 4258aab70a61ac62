package faircast.core.panel;

import java.util.Optional;

/**
 * One way to sort a panel's series into groups, such as by state or by size.
 *
 * @param reference the group that the others are compared with; absent for the largest
 */
public record NamedGrouping(String name, GroupRule rule, Optional<String> reference) {
    /** The name of the grouping that a panel's {@link Groups} are. */
    public static final String PRIMARY = "groups";

    /** A group's name among those of every grouping: {@code size=small}, or a primary group's own. */
    public static String qualified(String grouping, String group) {
        return grouping.equals(PRIMARY) ? group : grouping + "=" + group;
    }
}
