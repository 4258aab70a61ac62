package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import faircast.models.torch.Parameters;
import faircast.models.torch.Pass;
import faircast.models.torch.Perceptron;

/** Two mappers that try to bring the filtered representation and the groups to the same place. */
record Discriminator(Parameters parameters, Perceptron fromFiltered, Perceptron fromGroups) {
    static Discriminator of(Sizes sizes) {
        Parameters parameters = new Parameters();
        int width = sizes.hidden();
        return new Discriminator(
                parameters,
                Perceptron.in(parameters, width, width, width),
                Perceptron.in(parameters, sizes.groups(), width, width));
    }

    /** The paper's L_A. */
    NDArray loss(Pass pass, NDArray filtered, NDArray groups, MaskedMean crowd) {
        return Losses.adversarial(fromFiltered.apply(pass, filtered), fromGroups.apply(pass, groups), crowd);
    }
}
