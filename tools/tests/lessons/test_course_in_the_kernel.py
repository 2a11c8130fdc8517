"""What the course adds to the kernel."""

import pytest

from sparkbook_tools.reports.execute import FIGURE_TYPE


def test_a_figure_shows_and_is_recorded(kernel):
    result = kernel.run('figure("rows", 146106); figure("w", new double[] {0.1 + 0.2, -2});')
    assert result.text == "rows = 146106\nw = 0.3, -2"
    assert result.data(FIGURE_TYPE) == [
        {"name": "rows", "value": 146106},
        {"name": "w", "value": [0.3, -2]},
    ]


def test_a_figure_must_be_a_number(kernel):
    assert "auc is NaN" in kernel.fail('figure("auc", Double.NaN)')


def test_published_values_show_only_beside_the_original_file(kernel):
    assert kernel.run('figure("x", 1, Catalog.TAXI.locate(spark), 2)').text == "x = 1"


@pytest.mark.parametrize(
    ("rows", "message"),
    [("id < 0", "No rows are left after cleaning"), ("id = 1", "Only one class is left")],
)
def test_a_lesson_stops_without_two_classes(kernel, rows, message):
    kernel.run('requireTwoClasses(spark.range(2), "id")')
    assert kernel.fail(f'requireTwoClasses(spark.range(2).filter("{rows}"), "id")').startswith(
        message
    )


def test_only_older_sparks_leave_equally_common_words_unordered_as_lesson_10_says(kernel):
    cell = """String.join("", new org.apache.spark.ml.feature.CountVectorizer().setInputCol("words")
        .fit(spark.sql("SELECT split('q z b z m a x c', ' ') AS words")).vocabulary())"""
    assert kernel.run(cell).text.strip('"') == "zabcmqx"


def test_tab_knows_its_classes(kernel):
    assert kernel.complete("ModelSto|").matches == ["ModelStore"]


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (
            "Catalog.TAXI.locate(spark).pa|th()",
            ["String path()", "Returns what to give", "checked copy"],
        ),
        ("ModelSt|ore", ["Saved models"]),
        ("checkAnswer(|", ["hint: what to say"]),
        ("sideBySide(|", ["in the items' order"]),
    ],
)
def test_so_does_shift_tab(kernel, cell, words):
    shown = kernel.inspect(cell)
    assert [word for word in words if word not in shown] == [], shown


def test_info_names_the_data_shown(kernel):
    shown = kernel.run("Catalog.IRIS.locate(spark)").text.splitlines()[0]
    assert shown in kernel.run("%%info").text
