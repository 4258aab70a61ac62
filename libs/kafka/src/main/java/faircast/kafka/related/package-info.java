/** The series of each panel's {@code training.related} file, on their way to the trainer. */
@NullMarked
package faircast.kafka.related;

import org.jspecify.annotations.NullMarked;
