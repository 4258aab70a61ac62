/**
 * The panels that are defined on a cluster. {@link faircast.kafka.panels.Panels#follow} keeps a current view of them,
 * each as a {@link faircast.kafka.panels.DefinedPanel}. A {@link faircast.kafka.panels.PanelEditor} creates, changes
 * and deletes them.
 *
 * <p>Any thread may read the view, which a background thread updates until it is closed. An edit blocks until it is
 * committed and visible in the view, so do not make one on a stream thread.
 */
@NullMarked
package faircast.kafka.panels;

import org.jspecify.annotations.NullMarked;
