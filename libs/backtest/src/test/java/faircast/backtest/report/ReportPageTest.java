package faircast.backtest.report;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class ReportPageTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void markupInAnIdCannotLeaveTheData() throws IOException {
        String id = "</script><!--<img src=x> {{body}} $1";
        Dataset data = yearly(List.of(id), new double[] {1}, new double[] {2}, new double[] {4});
        String page = ReportPage.render(data, List.of(Runs.of(data, "holt")));

        assertThat(page).doesNotContain("<img", "<!--", "{{styles}}").containsOnlyOnce("<main");
        assertThat(dataOf(page)
                        .at("/models/0/report/evenness/worstServed/0/series")
                        .asText())
                .isEqualTo(id);
    }

    @Test
    void anAggregateIsAbsentWhileAMemberSkipsAStepButNotBeforeItBegins() throws IOException {
        Dataset data = yearly(
                List.of("a", "b"), new double[] {1, NaN}, new double[] {2, 10}, new double[] {3, NaN}, new double[] {
                    4, 10
                });
        JsonNode total = unpack(dataOf(ReportPage.render(data, List.of(Runs.of(data, "holt")))))
                .at("/series/0");

        assertThat(total.get("id").asText()).isEqualTo("total");
        assertThat(total.get("values").toString()).isEqualTo("[1,12,null,14,null]");
    }

    @Test
    void onlyTheFuzzyModelHasRules() throws IOException {
        Dataset data = yearly(List.of("a"), new double[] {0}, new double[] {9}, new double[] {0}, new double[] {9});
        JsonNode page = dataOf(ReportPage.render(data, List.of(Runs.of(data, "holt"), Runs.of(data, "fuzzy"))));

        assertThat(page.at("/models/0/rules").isNull()).isTrue();
        assertThat(page.at("/models/1/rules").findValuesAsText("words"))
                .contains("after a very big decrease: a very big increase");
    }

    @Test
    void anAlertIsListedOnceWithItsFiringAndResolving() throws IOException {
        Dataset data = Counties.simulate(Scenario.of(Counties.SERIES, 90, 1).disturbing("group-b", 25, 40));
        JsonNode alerts = dataOf(ReportPage.render(data, List.of(Runs.of(data, "last-value"))))
                .at("/models/0/alerts/listed");

        assertThat(alerts)
                .filteredOn(alert -> alert.get("kind").asText().equals("error-parity"))
                .singleElement()
                .satisfies(alert -> {
                    assertThat(alert.get("group").asText()).isEqualTo("group-b");
                    assertThat(alert.get("resolved").asText())
                            .startsWith("2024-")
                            .isGreaterThan(alert.get("fired").asText());
                });
    }

    private static Dataset yearly(List<String> ids, double[]... years) {
        List<Frame> frames = IntStream.range(0, years.length)
                .mapToObj(year -> new Frame(2001 + year, ids, years[year]))
                .toList();
        return new Dataset(
                Panel.of("name=small", "step=1y", "horizon=1", "hierarchy.by=race"), Catalog.EMPTY, ids, frames);
    }

    private static JsonNode dataOf(String page) throws IOException {
        int start = page.indexOf('>', page.indexOf("<script id=\"data\"")) + 1;
        return JSON.readTree(page.substring(start, page.indexOf("</script>", start)));
    }

    private static JsonNode unpack(JsonNode holder) throws IOException {
        byte[] zipped = Base64.getDecoder().decode(holder.get("packed").asText());
        return JSON.readTree(new GZIPInputStream(new ByteArrayInputStream(zipped)));
    }
}
