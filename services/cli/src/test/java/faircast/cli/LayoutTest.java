package faircast.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class LayoutTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("faircast");

    private static final String SCHEMAS = "faircast";
    private static final String[] SERVICES = {
        "faircast.forecaster..", "faircast.auditor..", "faircast.trainer..", "faircast.console..", "faircast.embedded.."
    };

    @Test
    void modulesDependOnlyDownward() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("faircast.core..")
                .layer("schemas")
                .definedBy(SCHEMAS)
                .layer("libs")
                .definedBy(
                        "faircast.models..",
                        "faircast.fairness..",
                        "faircast.tables..",
                        "faircast.web..",
                        "faircast.backtest..")
                .layer("kafka")
                .definedBy("faircast.kafka..")
                .layer("services")
                .definedBy(SERVICES)
                .layer("cli")
                .definedBy("faircast.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("libs")
                .mayOnlyAccessLayers("core")
                .whereLayer("services")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CODE);
    }

    @Test
    void servicesDoNotKnowEachOther() {
        slices().matching("faircast.(forecaster|auditor|trainer|console|embedded)..")
                .should()
                .notDependOnEachOther()
                .check(CODE);
    }

    @Test
    void theEnginesStagesAndTheForecastersPackagesHaveNoCycles() {
        slices().matching(
                        "faircast.core.(engine|ensemble|calibration|correction|groups|means|hierarchy|doubt|absence|snapshot|pending|training)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
        slices().matching("faircast.forecaster.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void onlyTheModelsSeeDjl() {
        noClasses()
                .that()
                .resideOutsideOfPackage("faircast.models..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ai.djl..")
                .check(CODE);
    }

    /** So that a learner which is not a network can use them where libtorch does not load. */
    @Test
    void featuresDoNotReachLibtorch() {
        noClasses()
                .that()
                .resideInAPackage("faircast.models.features..")
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAnyPackage("ai.djl..", "faircast.models.torch..")
                .check(CODE);
    }

    @Test
    void onlyTorchStartsDjl() {
        noClasses()
                .that()
                .haveNameNotMatching("faircast\\.models\\.torch\\.Torch(\\$.*)?")
                .should()
                .callMethod("ai.djl.ndarray.NDManager", "newBaseManager")
                .orShould()
                .callMethod("ai.djl.engine.Engine", "getInstance")
                .orShould()
                .callMethod("ai.djl.engine.Engine", "getEngine", "java.lang.String")
                .check(CODE);
    }

    /** See {@link faircast.models.torch.Scalars}. */
    @Test
    void noPlainNumberIsHandedToDjl() {
        noClasses()
                .should()
                .callMethodWhere(describe(
                        "an NDArray method that takes a Number",
                        call -> call.getTargetOwner().getName().startsWith("ai.djl.ndarray.NDArray")
                                && call.getTarget().getRawParameterTypes().stream()
                                        .anyMatch(type -> type.isEquivalentTo(Number.class))))
                .check(CODE);
    }

    @Test
    void noOtherLibSeesKafkaOrAvro() {
        noClasses()
                .that()
                .resideInAnyPackage("faircast.[core|models|fairness|tables|backtest]..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
                .check(CODE);
    }

    @Test
    void aModelIsNamedOnlyInShippedModels() {
        noClasses()
                .that()
                .resideOutsideOfPackages("faircast.models..", "faircast.backtest.[aggregate|report]..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("faircast.models.*..")
                .check(CODE);
    }

    @Test
    void nothingUsesJavaSerialization() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ObjectInputStream.class, ObjectOutputStream.class)
                .check(CODE);
    }
}
