/**
 * A panel's settings before they are validated. {@link faircast.core.settings.Settings} maps dotted keys, such as
 * {@code values.min}, to text. Its typed getters throw an {@link faircast.core.InputException} that names the key and
 * the rule that it breaks. {@link faircast.core.settings.Spelling} suggests the nearest name for a mistyped one.
 *
 * <p>Settings are immutable, and threads may share them: each change returns a copy.
 */
@NullMarked
package faircast.core.settings;

import org.jspecify.annotations.NullMarked;
