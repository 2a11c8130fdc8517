"""Java stays Java, IJava's magics, and what must not fail in silence."""

import json
import zipfile

import pytest
from driver import kernel_alone, write_notebook

MEANS = {
    "text block": ('var s = """\n%s scored""".formatted("ann");\ns', "ann scored"),
    "magics in a text block": ('"""\n%%sql\nx = %jars y\n"""', "%%sql\nx = %jars y"),
    "comment": ("/*\n%jars nothere.jar\n*/ 1 // = %jars x", "1"),
    "quote in a character": ('char q = \'"\'; String t = "n = %d"; q + t', '"n = %d'),
    "remainder": ("int m = 4; int r = 7\n%m;\nr", "3"),
    "remainder of a switch": ("int m = 4; int r = switch (m) { default -> 7; }\n%m;\nr", "3"),
    "sealed": (
        "sealed interface S permits A, B {}\nrecord A() implements S {}\n"
        "record B(int n) implements S {}\nS s = new B(2); s",
        "B[n=2]",
    ),
    "non-sealed inside a class": (
        "class Kinds { sealed interface T {} non-sealed static class C implements T {} }\n"
        "new Kinds.C() instanceof Kinds.T",
        "true",
    ),
    "superclass below": (
        "class Cat extends Pet {}\nclass Pet { int legs = 4; }\nnew Cat().legs",
        "4",
    ),
    "methods that call each other": (
        "boolean even(int n) { return n == 0 || odd(n - 1); }\n"
        "boolean odd(int n) { return n != 0 && even(n - 1); }\neven(4)",
        "true",
    ),
    "lines without semicolons": (
        "import java.time.Year\nint one = 1 // first\nint[] two = {2}\n"
        'System.out.println(one)\nSystem.out.println("a"\n  .concat("b"))\none\n  + two[0]',
        "1\nab\n3",
    ),
    "jshell's imports": (
        'Supplier<Path> here = () -> Paths.get("a");\n'
        "int total() { return IntStream.of(1, 2).sum(); }\n"
        "Stream.of(here.get(), total()).collect(Collectors.toList())",
        "[a, 3]",
    ),
    "own class of a name that jshell imports": (
        'Collector<?, ?, ?> unused = null;\n@@record Collector(String name) {}\nnew Collector("x")',
        "Collector[name=x]",
    ),
    "own wildcard with a name that jshell imports": (
        'Path.of("a")\n@@import org.apache.hadoop.fs.*;\nnew Path("b").getName()',
        "b",
    ),
    "printf": ('System.out.printf("%d trips%n", 3);', "3 trips"),
    "format without a semicolon": ('System.err.format("%s", "a").append("b")', "ab"),
    "comment above a magic": ("// Count.\n/* Twice. */\n%%sql\nSELECT 2 AS n", "n\n2\n1 row."),
    "eval": ('eval("6 * 7")', "42"),
    "registered magics": (
        'getKernelInstance().getMagics().registerCellMagic("say",'
        " (words, body) -> { System.out.print(words + body); return 1; });\n"
        'getKernelInstance().getMagics().registerLineMagic("words", words -> words);\n'
        '@@List<String> said = null;\nif (said == null) {\n  said = %words it\'s "a b" /*\n}\n'
        '@@%%say "x y" z\n\\u0041 "é"',
        '[x y, z]\\u0041 "é"',
    ),
}

FAILS = {
    "code above a cell magic": ("int a = 1;\n%%sql\nSELECT 1", "%%sql takes a whole cell"),
    "SQL's comment above it": ("-- it's short\n%%sql\nSELECT 1", "so it goes first"),
    "line below a comment": ("// One.\n\n%%sql\nSELECT nothing", "At line 4 of the cell."),
    "exit": ("System.exit(0);", "exit(0), which would end the kernel"),
    "halt": ("Runtime.getRuntime().halt(3)", "exit(3), which would end the kernel"),
    "exit as a reference": ("List.of(1).forEach(System::exit)", "would end the kernel"),
    "missing JAR": ("%jars nothere.jar", "%jars finds nothing at"),
    "missing folder of JARs": ("%jars nowhere/*.jar", "%jars finds nothing at"),
    "no JAR named": ("%jars", "%jars needs a path"),
    "missing class path": ("%classpath nowhere", "%classpath finds nothing at"),
    "missing file": ("%load nothere", "%load finds no file"),
    "unknown magic": ("%nosuch 1", "nosuch"),
    "semicolon missing in a block": ("{ int a = 1\nint b = 2; }", "';' expected"),
    "unfinished": ("int f() {", "Incomplete input"),
    "value of a class that waits": ("class Late extends Never {}\nLate late = null;", "Late"),
}


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    """One of its own, since these tests import and add JARs. It has start-up scripts."""
    folder = tmp_path_factory.mktemp("startup")
    (folder / "first.jsh").write_text('var order = "file " + spark.range(3).count();')
    with kernel_alone(
        IJAVA_STARTUP_SCRIPTS_PATH=f"{folder}/*.jsh:{folder}/absent.jsh",
        IJAVA_STARTUP_SCRIPT='order += ", text " + sc.parallelize(List.of(1)).count();',
        IJAVA_CLASSPATH=make_jar(folder / "extra.jar", "extra.txt"),
        JAVA_OPTIONS=f"-Divy.default.ivy.user.dir={folder}/ivy",
    ) as started:
        started.first_cell = started.run("order")
        yield started


def make_jar(path, *entries):
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as jar:
        for entry in entries:
            jar.writestr(entry, "made up")
    return path


@pytest.mark.parametrize("case", MEANS)
def test_means_what_it_says(kernel, case):
    cells, expected = MEANS[case]
    assert [kernel.run(cell).text for cell in cells.split("@@")][-1] == expected


@pytest.mark.parametrize("case", FAILS)
def test_fails_with_its_cause_and_the_kernel_lives(kernel, case):
    cell, message = FAILS[case]
    assert message in kernel.fail(cell)
    assert kernel.run("1 + 1").text == "2"


def test_startup_scripts_have_spark_and_keep_their_order(kernel):
    note, value = kernel.first_cell.text.splitlines()
    assert note.endswith("absent.jsh, but nothing is there.")
    assert value == "file 3, text 1"
    found = 'Thread.currentThread().getContextClassLoader().getResource("extra.txt") != null'
    assert kernel.run(found).text == "true"


def test_a_declaration_may_wait_for_a_later_cell_and_says_so(kernel):
    shown = kernel.run("sealed interface Shape permits Dot {}\nint area() { return side * side; }")
    assert shown.text.splitlines() == [
        "Shape cannot be used until a cell declares or imports: class Dot.",
        "area cannot be used until a cell declares or imports: variable side.",
    ]
    assert kernel.run("record Dot() implements Shape {}\nint side = 3; area()").text == "9"


def test_a_class_that_a_later_cell_breaks_is_named(kernel):
    kernel.run(
        "int zero = 0; class Alarm { static int purge() { return new Timer().purge() + zero; } }"
    )
    assert kernel.run("import javax.swing.Timer;").text == ""
    broken = "Alarm does not compile: "
    assert broken in kernel.run("long zero = 0;").text
    assert kernel.fail("Alarm.purge()").startswith(broken)
    assert broken in kernel.fail("sc.parallelize(List.of(1)).map(x -> Alarm.purge()).first()")


def test_a_mistake_in_a_chain_runs_no_part_of_it(kernel):
    kernel.run("var log = new StringBuilder();")
    kernel.fail('log.append("a")\n  .append("b" "c")')
    assert kernel.run("log.length()").text == "0"


def test_the_package_line_is_ignored_with_a_note(kernel):
    shown = kernel.run("/* Licence. */\npackage com.acme.jobs;\n\npublic class Job { int n = 5; }")
    assert shown.text.startswith("The package line is ignored")
    assert kernel.run("new Job().n").text == "5"


def test_load_runs_a_notebook_with_magics(kernel, tmp_path):
    inner = tmp_path / "inner.ipynb"
    inner.write_text(json.dumps({"cells": [{"cell_type": "code", "source": "long least = 7;"}]}))
    path = write_notebook(
        tmp_path / "with sql.ipynb",
        f"%load {inner}",
        "%%sql -o large\nSELECT * FROM range(9) WHERE id > :least",
        "long found = large.count();",
    )
    assert kernel.run(f'%load "{path}"\nfound').text == "id\n8\n1 row.\n1"


def test_load_passes_on_the_error_of_a_loaded_cell(kernel, tmp_path):
    (tmp_path / "wrong.jsh").write_text('int wrong = "x";')
    assert "incompatible types" in kernel.fail(f"%load {tmp_path}/wrong")
    (tmp_path / "again.jsh").write_text(f"%load {tmp_path}/again.jsh")
    assert "loads itself" in kernel.fail(f"%load {tmp_path}/again.jsh")


def test_a_version_that_loses_is_named(kernel, tmp_path):
    # A made-up release, in a repository on disk.
    folder = tmp_path / "org/apache/commons/commons-text/0.1"
    make_jar(folder / "commons-text-0.1.jar", "org/apache/commons/text/WordUtils.class")
    (folder / "commons-text-0.1.pom").write_text(
        "<project><modelVersion>4.0.0</modelVersion><groupId>org.apache.commons</groupId>"
        "<artifactId>commons-text</artifactId><version>0.1</version></project>"
    )
    sparks = kernel.run(
        "org.apache.commons.text.WordUtils.class.getPackage().getImplementationVersion()"
    )
    shown = kernel.run(f"%maven org.apache.commons:commons-text:0.1 --from {tmp_path.as_uri()}")
    assert f"commons-text-{sparks.text}.jar wins over commons-text-0.1.jar" in shown.text


def test_a_bundle_is_added_and_sparks_stub_is_no_conflict(kernel, tmp_path):
    folder = tmp_path / "own/pool/1"
    make_jar(folder / "pool-1.jar", "pool.txt", "org/apache/spark/unused/UnusedStubClass.class")
    (folder / "pool-1.pom").write_text(
        "<project><modelVersion>4.0.0</modelVersion><groupId>own</groupId><artifactId>pool</artifactId>"
        "<version>1</version><packaging>bundle</packaging></project>"
    )
    kernel.run(f"%mavenRepo mine {tmp_path.as_uri()}")
    assert kernel.run("%maven own:pool:1 --from mine").text == ""
    found = 'Thread.currentThread().getContextClassLoader().getResource("pool.txt") != null'
    assert kernel.run(found).text == "true"
    assert "cannot fetch own:pool:2" in kernel.fail("%maven own:pool:2 --from mine")


def test_jars_are_checked_as_they_are_added(kernel, tmp_path):
    first = make_jar(tmp_path / "lib/own-1.jar", "own/Thing.class")
    (tmp_path / "lib/notes.txt").write_text("not a JAR")
    assert (
        kernel.run(f"List<String> added = %jars {tmp_path}/lib/ // all\nadded").text == f"[{first}]"
    )
    assert kernel.run(f"%jars {first}").text == ""
    second = make_jar(tmp_path / "own-2.jar", "own/Thing.class")
    assert kernel.run(f"%jars {second}").text.startswith("own-1.jar wins over own-2.jar")
    make_jar(second, "own/Other.class")
    assert "restart the kernel" in kernel.run(f"%jars {second}").text
    assert "cannot be read as a JAR" in kernel.fail(f"%jars {tmp_path}/lib/notes.txt")


@pytest.mark.parametrize(
    "call",
    [
        "spark.createDataFrame(List.of(new Sale(1)), Sale.class)",
        "spark.createDataFrame(sc.parallelize(List.of(new Sale(1))), Sale.class)",
        "org.apache.spark.sql.Encoders.bean(Sale.class)",
    ],
)
def test_a_record_taken_for_a_bean_gets_a_note(kernel, call):
    shown = kernel.run(f"record Sale(int cents) implements Serializable {{}}\nvar made = {call};")
    assert "Use table(list) for a Dataset of rows, or encoder(Sale.class)" in shown.text


def test_many_hidden_jars_get_one_note(kernel, tmp_path):
    for number in range(37):
        make_jar(tmp_path / f"many-{number:02}.jar", "org/apache/commons/text/WordUtils.class")
    (note,) = kernel.run(f"%jars {tmp_path}").data("text/html")[:1]
    assert note.count("wins over") == 3
    assert "for 34 more JARs" in note


def test_a_cells_own_log_lines_show_and_sparks_do_not(kernel):
    shown = kernel.run("""
        spark.range(3).cache().cache();
        org.slf4j.LoggerFactory.getLogger("com.example.Mine").error("{} is wrong", 7);
        org.apache.logging.log4j.LogManager.getLogger("other").warn("mind");""")
    assert shown.text == "ERROR Mine: 7 is wrong\nWARN other: mind"
