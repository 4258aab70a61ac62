package faircast.kafka.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistrySettingsTest {
    @AutoClose
    private final ScriptedServer registry = new ScriptedServer(request -> ScriptedServer.A_SCHEMA);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        basic.auth.userinfo=ann:sesame                   | did you mean "basic.auth.user.info"?
        bearer.oauth.client.secret=sesame                | did you mean "bearer.auth.client.secret"?
        Bearer.Auth.Token=sesame                         | did you mean "bearer.auth.token"?
        schema.registry.ssl.trustore.location=sesame     | did you mean "schema.registry.ssl.truststore.location"?
        shema.registry.url=sesame                        | did you mean "schema.registry.url"?
        bearer.auth.client.secret-sesame=                | no equals sign
        auto.register.schemas=false                      | auto.register.schemas has no effect: Faircast does not support it
        schema.registry.proxy.host=sesame                | does not support it
        schema.registry.ssl.protocol=TLSv1.2             | does not support it
        bearer.auth.sub.claim.name=sesame                | does not support it
        schema.registry.url=https://ann:sesame@127.0.0.1 | comes from --registry
        schema.registry.ssl.keystore.password=sesame     | its store has no location
        basic.auth.credentials.source=URL                | supports only USER_INFO, SASL_INHERIT
        basic.auth.credentials.source=USER_INFO          | no credentials
        basic.auth.credentials.source=SASL_INHERIT       | has no username and password
        bearer.auth.credentials.source=sesame            | supports only STATIC_TOKEN, OAUTHBEARER
        bearer.auth.credentials.source=OAUTHBEARER       | also needs bearer.auth.issuer.endpoint.url
        bearer.auth.issuer.endpoint.url=file:/sesame     | must be an http or https URL
        bearer.auth.issuer.endpoint.url=open sesame      | must be an http or https URL
        bearer.auth.client.secret=sesame                 | no credentials
        """)
    void aSettingWithNoEffectGivesOneWarningWithoutItsValueAndTheClientWorks(String setting, String words) {
        ScriptedClient client = new ScriptedClient(registry, setting);

        assertThat(client.lookUp()).isTrue();
        assertThat(registry.last().authorization()).isEmpty();
        assertThat(client.warnings).singleElement().asString().contains(words).doesNotContain("sesame");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        basic.auth.credentials.source=USER_INFO     | basic.auth.user.info=ann:secret                     | Basic YW5uOnNlY3JldA==
        basic.auth.credentials.source=USER_INFO     | schema.registry.basic.auth.user.info=ann:secret     | Basic YW5uOnNlY3JldA==
        basic.auth.credentials.source=SASL_INHERIT  | sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username='ann' password='secret'; | Basic YW5uOnNlY3JldA==
        bearer.auth.credentials.source=STATIC_TOKEN | bearer.auth.token=abc                               | Bearer abc
        bearer.auth.logical.cluster=lsrc-1          | bearer.auth.token=abc                               | Bearer abc
        """)
    void credentialsBecomeAHeaderWithNoWarning(String first, String second, String header) {
        ScriptedClient client = new ScriptedClient(registry, first, second);
        client.lookUp();

        assertThat(registry.last().authorization()).isEqualTo(header);
        assertThat(client.warnings).isEmpty();
    }

    @Test
    void thePasswordThatTheFirstReleaseSentIsStillSentAndTheRestAreReported() {
        ScriptedClient client = new ScriptedClient(
                registry,
                "schema.registry.basic.auth.user.info=ann:secret",
                "basic.auth.user.info=bob:secret",
                "bearer.auth.credentials.source=OAUTHBEARER",
                "bearer.auth.token=abc");
        client.lookUp();

        assertThat(registry.last().authorization()).isEqualTo("Basic YW5uOnNlY3JldA==");
        assertThat(client.warnings)
                .map(warning -> warning.replace("The registry setting ", ""))
                .containsExactly(
                        "basic.auth.user.info has no effect: schema.registry.basic.auth.user.info is set too",
                        "bearer.auth.credentials.source has no effect: Faircast gives the registry basic.auth.user.info",
                        "bearer.auth.token has no effect: Faircast gives the registry basic.auth.user.info");
    }

    @Test
    void noSettingOfKafkasIsReported() {
        String[] settings = Stream.of(
                        AdminClientConfig.configNames(),
                        ConsumerConfig.configNames(),
                        ProducerConfig.configNames(),
                        StreamsConfig.configDef().names())
                .flatMap(names -> names.stream().map(name -> name + "=x"))
                .toArray(String[]::new);

        assertThat(new ScriptedClient(registry, settings).warnings).isEmpty();
    }

    @Test
    void credentialsAreNeverPrinted() {
        assertThat(new RegistryAccess(Map.of("basic.auth.user.info", "ann:secret")).toString())
                .doesNotContain("secret");
    }
}
