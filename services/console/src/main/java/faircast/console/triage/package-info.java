/** Acknowledges and mutes alerts, for the API and the command line, and says which are. */
@NullMarked
package faircast.console.triage;

import org.jspecify.annotations.NullMarked;
