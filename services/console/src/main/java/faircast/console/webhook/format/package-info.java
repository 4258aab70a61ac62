/** Puts a notice into words, and into the body that its receiver documents. */
@NullMarked
package faircast.console.webhook.format;

import org.jspecify.annotations.NullMarked;
