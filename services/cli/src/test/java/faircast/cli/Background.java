package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicInteger;

/** A command that runs until it is stopped, or its input ends, on a thread of its own. */
final class Background implements AutoCloseable {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final AtomicInteger code = new AtomicInteger();
    private final Thread thread;

    Background(String... args) {
        thread = new Thread(() -> code.set(Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args)));
        thread.start();
    }

    String out() {
        return out.toString();
    }

    String err() {
        return err.toString();
    }

    /** Waits until it has printed a text, on either stream. */
    void awaitPrinted(String text) {
        RunningServer.SOON.until(() -> (out() + err()).contains(text) || !thread.isAlive());
        assertThat(out() + err()).contains(text);
    }

    Ran awaitEnd() throws InterruptedException {
        thread.join();
        return new Ran(code.get(), out(), err());
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
