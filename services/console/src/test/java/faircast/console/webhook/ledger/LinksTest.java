package faircast.console.webhook.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.panel.Catalog;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinksTest {
    /** Twenty sensors evenly along a road, but for the last, which is far beyond its end. */
    private static Links road(List<String> linksOfTheFirst) {
        return new Links(Catalog.of(IntStream.range(0, 20)
                .mapToObj(i -> new Catalog.Entry(
                        "s" + i,
                        Map.of("latitude", i == 19 ? "40" : "34." + (10 + i), "longitude", "-118"),
                        i == 0 ? linksOfTheFirst : List.of()))
                .toList()));
    }

    @Test
    void withoutDeclaredLinksSeriesThatAreAmongEachOthersNearestAreLinked() {
        Links links = road(List.of());

        assertThat(links.of("s9")).containsExactlyInAnyOrder("s6", "s7", "s8", "s10", "s11", "s12");
        assertThat(links.of("s19")).isEmpty();
        assertThat(links.of("undeclared")).isEmpty();
    }

    @Test
    void declaredLinksTakeThePlaceOfTheMap() {
        Links links = road(List.of("s19"));

        assertThat(links.of("s0")).containsExactly("s19");
        assertThat(links.of("s9")).isEmpty();
    }
}
