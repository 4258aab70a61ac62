/** The panels and trained models that this process has read, checked and prepared for its tasks. */
@NullMarked
package faircast.forecaster.panels;

import org.jspecify.annotations.NullMarked;
