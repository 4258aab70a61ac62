package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import faircast.models.batches.SampleBatch;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Tensor;
import java.util.List;
import java.util.stream.IntStream;

/** Copies some variables of a batch into tensors, each {@code [sample, position, width]}. */
record VariableTensors(SampleBatch batch, List<Variable> variables, int positions, List<Tensor> tensors) {
    static VariableTensors of(SampleBatch batch, List<Variable> variables, int positions) {
        return new VariableTensors(
                batch,
                variables,
                positions,
                variables.stream()
                        .map(variable -> new Tensor(batch.size, positions, variable.width()))
                        .toList());
    }

    List<NDArray> read(ForwardPass pass) {
        return IntStream.range(0, variables.size())
                .mapToObj(variable -> pass.of(fill(variables.get(variable), tensors.get(variable))))
                .toList();
    }

    private Tensor fill(Variable variable, Tensor tensor) {
        int at = 0;
        for (int sample = 0; sample < batch.size; sample++) {
            boolean present = batch.isPresent(sample);
            for (int position = 0; position < positions; position++) {
                for (int index = 0; index < variable.width(); index++) {
                    tensor.values()[at++] = present ? (float) variable.source().at(batch, sample, position, index) : 0;
                }
            }
        }
        return tensor;
    }
}
