/** What the forecaster is waiting for: its records, and the picture that they give together. */
@NullMarked
package faircast.kafka.progress;

import org.jspecify.annotations.NullMarked;
