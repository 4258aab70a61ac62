package faircast.core.packing;

/** A column of doubles. */
final class PlainColumn extends Column {
    /** A packed column's own fields take as much as fewer values than this would save. */
    private static final int MIN_PACKED = 16;

    private final double[] values;

    PlainColumn(double[] values) {
        super(values.length);
        this.values = values;
    }

    double[] values() {
        return values;
    }

    @Override
    public double at(int series) {
        return series < values.length ? values[series] : Double.NaN;
    }

    @Override
    void writeTo(double[] out) {
        System.arraycopy(values, 0, out, 0, values.length);
    }

    @Override
    long bytes() {
        return (long) Double.BYTES * values.length;
    }

    @Override
    Column packedAsMeans(int count) {
        if (values.length < MIN_PACKED) {
            return this;
        }
        Column packed = Coding.bestFor(values, count)
                .map(coding -> PackedColumn.of(values, coding))
                .filter(column -> column.bytes() < bytes())
                .orElse(this);
        if (packed != this) {
            // A backtest holds its frames anyway, and then nothing has to be unpacked.
            packed.remember(values);
        }
        return packed;
    }
}
