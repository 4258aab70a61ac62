package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import faircast.core.Progress;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * Gradient descent for a set number of batches. The learning rate has a linear warm-up, and then a linear decay to 0.
 *
 * @param task what progress reports call it
 */
public record TrainingLoop(String task, int batches, double peakRate, double weightDecay) {
    private static final double WARM_UP_SHARE = 0.05;

    /** Minimises a loss, which draws a new batch each time that it is called. */
    public void run(Parameters parameters, Function<ForwardPass, NDArray> loss, Progress progress) {
        GradientDescent descent = new GradientDescent(parameters, weightDecay);
        run(rate -> descent.step(loss, rate), progress);
    }

    /**
     * The same, but leaves the mean of the weights over the later half of the batches. That depends less on which
     * batches came last.
     */
    public void runAveraged(Parameters parameters, Function<ForwardPass, NDArray> loss, Progress progress) {
        GradientDescent descent = new GradientDescent(parameters, weightDecay);
        WeightAverage average = new WeightAverage(parameters);
        for (int batch = 0; batch < batches; batch++) {
            runBatch(batch, rate -> descent.step(loss, rate), progress);
            if (batch >= batches / 2) {
                average.add();
            }
        }
        average.apply();
    }

    /** Calls a step with each batch's rate. Interrupting the thread cancels it. */
    public void run(DoubleConsumer step, Progress progress) {
        for (int batch = 0; batch < batches; batch++) {
            runBatch(batch, step, progress);
        }
    }

    private void runBatch(int batch, DoubleConsumer step, Progress progress) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException(task + " was interrupted");
        }
        double done = (batch + 0.5) / batches;
        step.accept(peakRate * Math.min(done / WARM_UP_SHARE, (1 - done) / (1 - WARM_UP_SHARE)));
        progress.at(task, batch + 1, batches);
    }
}
