package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Mlp;
import faircast.models.torch.Parameters;

/** The adversary: two networks that try to map the filtered representation and the groups to the same vector. */
record Discriminator(Parameters parameters, Mlp fromFiltered, Mlp fromGroups) {
    static Discriminator of(NetworkSizes sizes) {
        Parameters parameters = new Parameters();
        int width = sizes.hidden();
        return new Discriminator(
                parameters,
                Mlp.declare(parameters, width, width, width),
                Mlp.declare(parameters, sizes.groups(), width, width));
    }

    /** The paper's L_A. */
    NDArray loss(ForwardPass pass, NDArray filtered, NDArray groups, MaskedMean mask) {
        return Losses.adversarial(fromFiltered.apply(pass, filtered), fromGroups.apply(pass, groups), mask);
    }
}
