/** What the stages that learn by group share: who is in which group, and when evidence is steady. */
@NullMarked
package faircast.core.groups;

import org.jspecify.annotations.NullMarked;
