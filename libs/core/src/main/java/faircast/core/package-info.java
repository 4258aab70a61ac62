/**
 * Types that every module shares. {@link faircast.core.InputException} reports a mistake in the user's data or
 * settings, with a message that can be shown as it is. Long work reports to a {@link faircast.core.Progress}, and
 * {@link faircast.core.Version} names the running release.
 *
 * <p>To forecast in your own process, start from {@link faircast.core.panel.Panel} and
 * {@link faircast.core.engine.Engine}. Nothing in this package has mutable state.
 */
@NullMarked
package faircast.core;

import org.jspecify.annotations.NullMarked;
