// The search dialog. Whatever comes from a notebook or from the reader is added as text.
/* global matches, searchOf, showPassage */
{
  const MOST_SHOWN = 40;
  const EXCERPT = {before: 50, length: 170};
  const opener = document.getElementById("sparkbook-search-button");
  const dialog = document.getElementById("sparkbook-search");
  const [input, closer, wider, status, list] =
    ["input", "button", ".wider", "[role=status]", "ol"].map(part => dialog.querySelector(part));
  const outline = document.currentScript.previousElementSibling;
  let search;
  const prepared = () => search ??= searchOf(JSON.parse(outline.textContent).sections);

  const element = (name, ...content) => {
    const made = document.createElement(name);
    made.append(...content);
    return made;
  };

  const marked = (name, text, forms) => {
    const made = element(name);
    let reached = 0;
    for (const {0: word, index} of matches(text, forms)) {
      made.append(text.slice(reached, index), element("mark", word));
      reached = index + word.length;
    }
    made.append(text.slice(reached));
    return made;
  };

  const excerpt = ({text, code}, forms) => {
    const [inText] = matches(text, forms);
    const [inCode] = inText ? [] : matches(code, forms);
    const whole = (inCode ? code : text).trim();
    const near = (inText ?? inCode)?.index - EXCERPT.before;
    const start = near > 0 ? near + whole.slice(near, near + EXCERPT.before).indexOf(" ") + 1 : 0;
    const end = start + EXCERPT.length;
    const shown = `${start ? "… " : ""}${whole.slice(start, end)}${end < whole.length ? "…" : ""}`;
    return marked(inCode ? "code" : "span", shown, forms);
  };

  const result = ({section, forms}) => {
    const place = [section.report, section.within].filter(Boolean).join(" › ");
    const link = element("a", element("small", place), marked("b", section.title, forms), excerpt(section, forms));
    const page = section.address ? `${section.address}?${new URLSearchParams({mark: forms.join(" ")})}` : "";
    link.href = `${page}#${encodeURIComponent(section.anchor)}`;
    if (!section.address) link.addEventListener("click", () => {
      dialog.close();
      setTimeout(showPassage, 0, section.anchor, forms);
    });
    return element("li", link);
  };

  // The index keeps its query in its address, so that Back returns to the results.
  const remember = query => {
    const suffix = query ? `?q=${encodeURIComponent(query)}` : "";
    if (wider?.href) wider.href = `index.html${suffix}`;
    else if (!wider) history.replaceState(null, "", location.href.split(/[?#]/)[0] + suffix + location.hash);
  };

  const update = () => {
    const query = input.value.trim();
    const hits = query ? prepared()(query) : [];
    const count = `${hits.length || "No"} result${hits.length === 1 ? "" : "s"}${wider ? " in this report" : ""}`;
    const shown = hits.length > MOST_SHOWN ? `; these are the best ${MOST_SHOWN}` : "";
    status.textContent = query ? `${count}${shown}.` : "Type a word, or a name from the code.";
    list.replaceChildren(...hits.slice(0, MOST_SHOWN).map(result));
    list.scrollTop = 0;
    remember(query);
  };

  const open = () => {
    dialog.showModal();
    input.select();
    update();
    // Once the dialog shows, and while the reader thinks of a word.
    requestAnimationFrame(() => setTimeout(prepared));
  };

  opener.hidden = false;
  opener.addEventListener("click", open);
  closer.addEventListener("click", () => dialog.close());
  input.addEventListener("input", update);
  dialog.addEventListener("close", () => dialog.open || remember(""));
  dialog.addEventListener("click", event => event.target === dialog && dialog.close());
  dialog.addEventListener("keydown", event => {
    if (event.isComposing) return;
    const stops = [input, ...dialog.querySelectorAll("a")];
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    const best = list.querySelector("a");
    if (step) stops[stops.indexOf(event.target) + step]?.focus();
    // The field would take the first Escape to empty itself.
    else if (event.key === "Escape") dialog.close();
    else if (event.key !== "Enter" || event.target !== input) return;
    else if (best) best.click();
    else wider?.focus();
    event.preventDefault();
  });
  addEventListener("keydown", event => {
    const isTyping = event.target.closest?.("input, select, textarea, [contenteditable]");
    if (event.key !== "/" || event.ctrlKey || event.metaKey || isTyping || dialog.open) return;
    event.preventDefault();
    open();
  });

  input.value = new URLSearchParams(location.search).get("q") ?? "";
  if (input.value) open();
}
