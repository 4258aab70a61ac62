package faircast.backtest;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import faircast.backtest.evaluation.EvaluationResult;
import faircast.backtest.report.ModelRun;
import faircast.backtest.report.ReportContent;
import faircast.backtest.revisions.VersionSpan;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** {@code summary.json}: the first model's headline figures at the top, then all that is known of each model. */
final class Summary {
    static final String FILE_NAME = "summary.json";

    private static final int FORMAT = 1;
    private static final List<String> HEADLINE = List.of("scored", "mae", "rmse", "wis", "coverage80");

    private Summary() {}

    /** Each entry of {@code models} is in the order given. */
    static void write(ReportContent content, Writer out) throws IOException {
        List<ModelRun> runs = content.runs();
        EvaluationResult first = runs.get(0).result();
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        root.put("format", FORMAT).put("panel", first.panel().name());
        root.setAll(headline(first));
        RecordJson json = new RecordJson(first.panel().grid());
        content.ranking().ifPresent(ranking -> {
            root.set("ranking", json.array(ranking.standings()));
            root.set("rankingBasis", json.object(ranking.basis()));
            root.set("invalid", json.array(content.invalid()));
        });
        VersionSpan.of(content.truth())
                .ifPresent(span -> root.set(
                        "versions",
                        json.object(span).put("replayed", content.asReported().isPresent())));
        content.asReported().ifPresent(asReported -> root.set("asReported", json.object(asReported)));
        ArrayNode models = root.putArray("models");
        runs.forEach(run -> models.add(model(run, first)));
        new ObjectMapper()
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .writerWithDefaultPrettyPrinter()
                .writeValue(out, root);
        out.write("\n");
    }

    private static ObjectNode model(ModelRun run, EvaluationResult first) {
        EvaluationResult result = run.result();
        RecordJson json = new RecordJson(result.panel().grid());
        ObjectNode model = headline(result);
        model.set("headline", json.object(result.headline()));
        model.set("report", json.object(result.whole()));
        result.against(first).ifPresent(tradeOff -> model.set("tradeOff", json.object(tradeOff)));
        model.set("alerts", json.array(result.alerts()));
        model.set("windows", json.array(result.windows()));
        model.set("series", json.array(result.series()));
        model.set("decisions", json.array(run.decisions()));
        model.set("importances", json.array(run.learned().importances()));
        model.set("weights", json.object(run.weights()));
        model.set("corrections", json.array(run.corrections()));
        return model;
    }

    private static ObjectNode headline(EvaluationResult result) {
        ObjectNode overall =
                new RecordJson(result.panel().grid()).object(result.whole().overall());
        ObjectNode headline = JsonNodeFactory.instance.objectNode().put("model", result.model());
        for (String name : HEADLINE) {
            headline.set(name, overall.get(name));
            if (overall.path("absent").has(name)) {
                headline.withObjectProperty("absent")
                        .set(name, overall.path("absent").get(name));
            }
        }
        return headline;
    }
}
