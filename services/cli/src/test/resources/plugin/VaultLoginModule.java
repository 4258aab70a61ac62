package plugin;

import java.util.Map;
import javax.security.auth.Subject;
import javax.security.auth.callback.CallbackHandler;
import org.apache.kafka.common.security.scram.ScramLoginModule;

/** A user's login module, which knows the password. It is a resource, so that no class path has it by itself. */
public final class VaultLoginModule extends ScramLoginModule {
    @Override
    public void initialize(Subject subject, CallbackHandler handler, Map<String, ?> state, Map<String, ?> options) {
        super.initialize(subject, handler, state, Map.of("username", "faircast", "password", "open-sesame"));
    }
}
