package faircast.core.intake;

/** Why a step closes. {@link ClosingRule} gives the conditions. */
public enum CloseReason {
    COMPLETE,
    PASSED,
    IDLE,
    OUTRUN
}
