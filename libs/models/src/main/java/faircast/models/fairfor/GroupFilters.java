package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Mlp;
import faircast.models.torch.Parameters;
import faircast.models.torch.Parameters.Parameter;
import faircast.models.torch.Scalars;
import java.util.List;
import java.util.stream.Stream;

/**
 * The K filters and their fusion by the mean (equation 11). Each filter's batch normalisation is over the series of one
 * frame, so it is the same in training and in serving.
 */
record GroupFilters(List<Filter> all) {
    /** The gain is stored as an offset from 1, so that weight decay pulls it toward 1. */
    record Filter(Mlp layers, Parameter gain, Parameter shift) {}

    static GroupFilters declare(Parameters parameters, int count, int hidden) {
        return new GroupFilters(Stream.generate(() -> new Filter(
                        Mlp.declare(parameters, hidden, hidden, hidden),
                        parameters.add(0, hidden),
                        parameters.add(0, hidden)))
                .limit(count)
                .toList());
    }

    /** {@code [sample, hidden]} to the same. */
    NDArray apply(ForwardPass pass, NDArray raw, MaskedMean mask) {
        return all.stream()
                .map(filter -> mask.standardised(filter.layers.apply(pass, raw))
                        .mul(Scalars.plus(pass.of(filter.gain), 1))
                        .add(pass.of(filter.shift)))
                .reduce(NDArray::add)
                .orElseThrow()
                .div(Scalars.constantLike(raw, all.size()));
    }
}
