package faircast.benchmarks.speed;

/**
 * Wall-clock time, and the CPU time of all this process's threads including garbage collection. It is one reading, or
 * the difference between two.
 */
record ElapsedTime(double seconds, double cpuSeconds) {
    static ElapsedTime now() {
        long cpuNanos =
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
        return new ElapsedTime(System.nanoTime() / 1e9, cpuNanos / 1e9);
    }

    static ElapsedTime of(Runnable work) {
        ElapsedTime start = now();
        work.run();
        return now().since(start);
    }

    ElapsedTime since(ElapsedTime start) {
        return new ElapsedTime(seconds - start.seconds, cpuSeconds - start.cpuSeconds);
    }
}
