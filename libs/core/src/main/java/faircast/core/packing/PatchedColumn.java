package faircast.core.packing;

import java.util.Arrays;

/** Another column, but for a few values. */
final class PatchedColumn extends Column {
    private final Column base;
    private final Patch patch;

    PatchedColumn(Column base, Patch patch) {
        super(Math.max(base.length(), patch.positionAt(patch.size() - 1) + 1));
        this.base = base;
        this.patch = patch;
    }

    @Override
    public double at(int series) {
        int index = patch.indexOf(series);
        return index < 0 ? base.at(series) : patch.valueAt(index);
    }

    @Override
    void writeTo(double[] out) {
        base.writeTo(out);
        Arrays.fill(out, base.length(), length(), Double.NaN);
        for (int index = 0; index < patch.size(); index++) {
            out[patch.positionAt(index)] = patch.valueAt(index);
        }
    }

    @Override
    long bytes() {
        return base.bytes() + (long) Patch.BYTES_PER_VALUE * patch.size();
    }
}
