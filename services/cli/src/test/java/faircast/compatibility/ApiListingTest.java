package faircast.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a released source, a later one and, for a break, words of the complaint. */
class ApiListingTest {
    @TempDir
    private Path scratch;

    private List<String> breaks(String released, String later) throws Exception {
        List<String> lines = ApiListing.of(Sample.compile(released, scratch)).lines();
        return ApiListing.parse(lines).breaksIn(Sample.compile(later, scratch));
    }

    @Test
    void aListingIsSortedAndHasOnlyWhatUsersCanSee() throws Exception {
        String source = """
                public static final int MAX = 1;
                protected <T extends Number> List<T> read(int[] at, T... more) throws Exception { return null; }
                private void hidden() {}
                public interface Source extends Runnable {}
                """;

        assertThat(ApiListing.of(Sample.compile(source, scratch)).lines())
                .containsExactly(
                        "faircast.Api: class",
                        "    MAX: int [final, static]",
                        "    new()",
                        "    read<T extends Number>(int[], T...): java.util.List<T> [protected, throws Exception]",
                        "faircast.Api$Source: interface [abstract, static]",
                        "    extends Runnable",
                        "    run(): void [abstract]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public class A {}                    | ''                                    | A: class is gone
            public class A {}                    | class A {}                            | A: class is gone
            public class A {}                    | public interface A {}                 | A: class is gone
            public class A {}                    | public final class A {}               | now faircast.Api$A: class [final]
            public class A {}                    | public abstract class A {}            | now faircast.Api$A: class [abstract]
            public static class A {}             | public class A {}                     | [static] is now
            public class A<T> {}                 | public class A<T extends Number> {}   | A<T extends Object>: class is gone
            public interface A {}                | public sealed interface A {} record B() implements A {} | sealed
            public class A extends Random {}     | public class A {}                     | extends java.util.Random is gone
            public interface A extends Cloneable {} | public interface A {}              | extends Cloneable is gone
            public interface A extends Set<Long> {} | public interface A extends Set<Byte> {} | Set<Long> is gone
            public enum A { X, Y }               | public enum A { X }                   | Y [enum constant] is gone
            public record A(int x) {}            | public record A(int x, int y) {}      | new(int) is gone
            """)
    void aChangedTypeIsABreak(String released, String later, String complaint) throws Exception {
        assertThat(breaks(released, later)).anyMatch(found -> found.contains(complaint));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public Api(int x) {}                 | public Api() {}                       | new(int) is gone
            public Api() {}                      | private Api() {}                      | new() is gone
            public void f() {}                   | ''                                    | f(): void is gone
            public void f() {}                   | void f() {}                           | f(): void is gone
            public void f() {}                   | protected void f() {}                 | now f(): void [protected]
            protected void f() {}                | public void f() {}                    | [protected] is now f(): void
            public void f() {}                   | public final void f() {}              | now f(): void [final]
            public void f() {}                   | public static void f() {}             | now f(): void [static]
            public static void f() {}            | public void f() {}                    | [static] is now f(): void
            public void f() {}                   | public void f() throws Exception {}   | now f(): void [throws Exception]
            public Api() {}                      | public Api() throws Exception {}      | now new() [throws Exception]
            public void f() throws Exception {}  | public void f() {}                    | [throws Exception] is now
            public void f(int x) {}              | public void f(long x) {}              | f(int): void is gone
            public void f(int... x) {}           | public void f(int[] x) {}             | f(int...): void is gone
            public void f(Set<Long> x) {}        | public void f(Set<Byte> x) {}         | Set<Long>): void is gone
            public <T> void f(Set<T> x) {}       | public <T extends Number> void f(Set<T> x) {} | f<T extends Object>
            public int f() { return 0; }         | public long f() { return 0; }         | f(): int is gone
            public Set<Long> f() { return null; } | public Set<?> f() { return null; }   | Set<Long> is gone
            public int x;                        | int x;                                | x: int is gone
            public Set<Long> x;                  | public Set<Byte> x;                   | Set<Long> is gone
            public int x;                        | public static int x;                  | now x: int [static]
            public int x;                        | public final int x = 0;               | now x: int [final]
            """)
    void aChangedMemberIsABreak(String released, String later, String complaint) throws Exception {
        assertThat(breaks(released, later)).singleElement().asString().contains(complaint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public interface A {}                      | public interface A { void run(); }
            public interface A {}                      | public interface A extends Runnable {}
            public interface A { default void run() {} } | public interface A { void run(); }
            public abstract class A {}                 | public abstract class A { protected abstract void run(); }
            public abstract class A {}                 | public abstract class A implements Runnable {}
            """)
    void aNewAbstractMethodIsABreak(String released, String later) throws Exception {
        assertThat(breaks(released, later)).singleElement().asString().contains("run(): void [abstract");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                   | public int x; public void f() {} public interface A { void f(); }
            void f() {} class A {}               | ''
            public void f() {}                   | public synchronized void f() throws IllegalStateException {}
            public enum A { X }                  | public enum A { W, X { void f() {} }; void f() {} }
            public record A(int x) {}            | public record A(int x, int y) { public A(int x) { this(x, 0); } }
            public final class A {}              | public class A {}
            public abstract class A {}           | public class A {}
            public interface A {}                | public interface A { default void f() {} static void g() {} }
            public interface A { void f(); }     | public interface A { default void f() {} }
            public interface A { void f(); }     | public interface A extends B {} public interface B { void f(); }
            public class A { public void f() {} } | public class A extends B {} public class B { public void f() {} }
            public class A { public void f() {} } | public class A extends B {} class B { public void f() {} }
            public class A extends Random {}     | public class A extends B {} public class B extends Random {}
            public class A extends Date { public long getTime() { return 0; } } | public class A extends Date {}
            """)
    void anAdditionOrAMoveUpIsNoBreak(String released, String later) throws Exception {
        assertThat(breaks(released, later)).isEmpty();
    }
}
