package faircast.console.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            120                           | ''                            | 120
            Fri, 01 Mar 2024 12:00:30 GMT | ''                            | 30
            Fri, 01 Mar 2024 09:00:30 GMT | Fri, 01 Mar 2024 09:00:00 GMT | 30
            Fri, 01 Mar 2024 09:00:30 GMT | ''                            | 0
            99999999999999999999999       | ''                            | 3600
            -5                            | ''                            | 0
            soon                          | ''                            | 0
            """)
    void itIsSecondsOrADateByTheReceiversClockAndAnHourAtMost(String value, String date, long seconds) {
        HttpHeaders headers =
                HttpHeaders.of(Map.of("retry-after", List.of(value), "date", List.of(date)), (name, text) -> true);

        assertThat(RetryAfter.in(headers, Instant.parse("2024-03-01T12:00:00Z")))
                .hasSeconds(seconds);
    }
}
