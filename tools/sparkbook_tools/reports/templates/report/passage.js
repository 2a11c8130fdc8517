// Shows where in a section a search has found its words.
/* global WORD, formsOf */

const matches = (text, forms) =>
  [...text.matchAll(WORD)].filter(([word]) => formsOf(word).some(form => forms.includes(form)));

// The pieces of text that the outline has for a section, with its heading first.
function textsOf(heading) {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  walker.currentNode = heading;
  const texts = [];
  while (walker.nextNode()) {
    const parent = walker.currentNode.parentElement;
    const isFolded = parent.closest("details:not([open])") && !parent.closest("summary");
    const other = parent.closest(".prose :is(h1, h2, h3), dt, footer");
    if (other && other !== heading && !isFolded) break;
    if (!isFolded && parent.closest(".prose, .code pre, .glossary") && !parent.closest("math, button")) texts.push(walker.currentNode);
  }
  return texts;
}

function showPassage(anchor, forms) {
  for (const mark of document.querySelectorAll("main mark.found")) mark.replaceWith(...mark.childNodes);
  const heading = document.getElementById(anchor) ?? document.querySelector("h1");
  heading.closest("details")?.setAttribute("open", "");
  const marks = textsOf(heading).flatMap(text => matches(text.data, forms).reverse().map(({0: word, index}) => {
    const range = new Range();
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const mark = Object.assign(document.createElement("mark"), {className: "found"});
    range.surroundContents(mark);
    return mark;
  }).reverse());
  // As in the result's excerpt, the text goes before the code.
  const first = marks.find(mark => !mark.closest("pre")) ?? marks[0] ?? heading;
  first.scrollIntoView({block: heading.contains(first) ? "start" : "center"});
}

{
  const forms = new URLSearchParams(location.search).get("mark")?.split(" ");
  // After the browser's own jump to the heading.
  if (forms) addEventListener("load", () => setTimeout(showPassage, 0, decodeURIComponent(location.hash.slice(1)), forms));
}
