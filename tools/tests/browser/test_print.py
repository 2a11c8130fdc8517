"""The course's reports on A4 paper."""

import pytest
from chromium import chromium, course_reports

# The paper between the margins, in CSS pixels.
PAPER = {"width": round(178 / 25.4 * 96), "height": round(261 / 25.4 * 96)}
FAULTS = r"""() => {
  const faults = [], walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode, parent = text.parentElement;
    if (!text.data.trim() || !parent.checkVisibility() || parent.closest("math")) continue;
    if (parseFloat(getComputedStyle(parent).fontSize) < 7 * 96 / 72) faults.push(`small: ${text.data}`);
    for (const {0: number, index} of text.data.matchAll(/(?<![\w.-])\d[\d]*(\.\d+)?(?![\w-])/g)) {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + number.length);
      const boxes = [...range.getClientRects()];
      if (new Set(boxes.map(box => box.top)).size > 1) faults.push(`broken: ${number}`);
      if (boxes.some(box => box.right > innerWidth + 1)) faults.push(`cut off: ${number}`);
    }
  }
  for (const chart of document.querySelectorAll(".sparkbook-chart img")) {
    // Its smallest labels have 13 pixels at the width that it asks for.
    const width = Math.min(chart.width, chart.height * chart.naturalWidth / chart.naturalHeight);
    if (13 * width / chart.getAttribute("width") < 7 * 96 / 72) faults.push(`small: ${chart.alt}`);
  }
  return faults;
}"""


@pytest.fixture(scope="module")
def paper():
    with chromium() as browser, browser.new_page(viewport=PAPER) as page:
        page.emulate_media(media="print")
        yield page


def test_no_number_breaks_and_no_label_is_under_7_points(paper):
    faults = []
    for report in sorted(course_reports().glob("*.html")):
        paper.goto(report.as_uri())
        paper.evaluate("dispatchEvent(new Event('beforeprint'))")
        faults += [f"{report.stem}: {fault[:80]}" for fault in paper.evaluate(FAULTS)]
    assert faults == []


def test_the_check_finds_a_broken_number_and_a_shrunken_chart(paper):
    paper.goto((course_reports() / "00-start-here.html").as_uri())
    paper.add_style_tag(
        content="td { word-break: break-all; float: left; width: 0 } img { height: 9em !important }"
    )
    assert {fault.split(":")[0] for fault in paper.evaluate(FAULTS)} == {"broken", "small"}


def test_a_report_prints_to_a_pdf(paper):
    paper.goto((course_reports() / "00-start-here.html").as_uri())
    pdf = paper.pdf(format="A4")
    assert pdf.count(b"/Type /Page\n") > 3
    assert b"/Subtype /Image" in pdf
