/** What is done about alerts: mutes, acknowledgements, and how far each route has got with posting them. */
@NullMarked
package faircast.kafka.triage;

import org.jspecify.annotations.NullMarked;
