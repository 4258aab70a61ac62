package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import java.util.List;

/** A variable selection network: each variable is embedded and transformed by itself, and a softmax weighs them. */
record VariableSelection(
        List<Dense> embeddings, List<GatedResidualNetwork> transforms, GatedResidualNetwork weightNetwork, Dense skip) {
    /**
     * What was selected.
     *
     * @param mixed {@code [sample, position, hidden]}
     * @param weights {@code [sample, position, variable]}
     */
    record Selected(NDArray mixed, NDArray weights) {}

    static VariableSelection declare(Parameters parameters, List<Variable> variables, int hidden) {
        int count = variables.size();
        return new VariableSelection(
                variables.stream()
                        .map(variable -> Dense.declare(parameters, variable.width(), hidden, 0.5))
                        .toList(),
                variables.stream()
                        .map(variable -> GatedResidualNetwork.declare(parameters, hidden))
                        .toList(),
                GatedResidualNetwork.declare(parameters, count * hidden, hidden, count),
                Dense.declare(parameters, count * hidden, count, 0.1));
    }

    /** Each input is {@code [sample, position, width]}, and the context broadcasts to the hidden size. */
    Selected apply(ForwardPass pass, List<NDArray> inputs, NDArray context) {
        NDList embedded = new NDList();
        for (int variable = 0; variable < inputs.size(); variable++) {
            embedded.add(embeddings.get(variable).apply(pass, inputs.get(variable)));
        }
        NDArray all = NDArrays.concat(embedded, 2);
        NDArray weights =
                weightNetwork.scores(pass, all, context, skip.apply(pass, all)).softmax(2);
        NDList each = weights.split(inputs.size(), 2);
        NDArray mixed = transforms.get(0).apply(pass, embedded.get(0)).mul(each.get(0));
        for (int variable = 1; variable < inputs.size(); variable++) {
            mixed = mixed.add(
                    transforms.get(variable).apply(pass, embedded.get(variable)).mul(each.get(variable)));
        }
        return new Selected(mixed, weights);
    }
}
