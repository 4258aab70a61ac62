package faircast.models.tft;

import faircast.models.batches.SampleBatch;

/** One named input of the network: {@code width} numbers at each position. */
record Variable(String name, int width, Source source) {
    /** Gives one of those numbers for a sample of a batch. */
    interface Source {
        double at(SampleBatch batch, int sample, int position, int index);
    }
}
