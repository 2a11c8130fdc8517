// Sorts a table by a click on a heading, and adds buttons that draw it as a chart. The values are
// read from the table itself, and reach the page only as text.
// Comments take whole lines, since Switcher.java drops them by the line.
(() => {
  const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#F0E442", "#999"];
  const KINDS = ["Table", "Pie", "Line", "Area", "Bar", "Scatter"];
  const HEIGHT = 300;
  const LETTER = 7;
  const sum = values => values.reduce((a, b) => a + b, 0);
  const min = values => values.reduce((a, b) => Math.min(a, b));
  const max = values => values.reduce((a, b) => Math.max(a, b));
  const mean = values => sum(values) / values.length;
  const AGGREGATES = {none: null, sum, mean, min, max, count: values => values.length};
  const short = (text, room) => text.length > room ? text.slice(0, room - 1) + "…" : text;
  const format = (value, digits = 9) => value && (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-6)
    ? String(+value.toPrecision(digits)).replace(/^\d{16,}/, n => (+n).toExponential())
    : (value + 0).toLocaleString("en", {maximumSignificantDigits: digits});

  function add(parent, tag, attributes = {}, text = "") {
    const space = tag == "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
    const node = parent.appendChild(document.createElementNS(space, tag));
    for (const name in attributes) node.setAttribute(name, attributes[name]);
    node.textContent = text;
    return node;
  }

  const label = (svg, x, y, text, anchor = "middle") =>
    add(svg, "text", {x, y, "text-anchor": anchor, fill: "currentColor"}, text);

  const mark = (svg, tag, attributes, point) =>
    add(add(svg, tag, {fill: COLOURS[0], ...attributes}), "title", {}, `${point.name}: ${format(point.y)}`);

  // Round values that span the given ones.
  function ticks(values, count) {
    const low = min(values), high = max(values);
    const least = values.every(Number.isInteger) ? 1 : 0;
    const rough = Math.max((high - low) / count, Math.abs(high) * 1e-7, least) || 1;
    const unit = 10 ** Math.floor(Math.log10(rough));
    const step = unit * [1, 2, 5, 10].find(factor => factor * unit >= rough);
    const first = Math.floor(low / step), steps = Math.max(1, Math.ceil(high / step) - first);
    return Array.from({length: steps + 1}, (_, i) => (first + i) * step);
  }

  const scale = (range, from, to) => value =>
    from + (to - from) * ((value - range[0]) / (range.at(-1) - range[0] || 1));

  function pie(svg, width, points) {
    const total = sum(points.map(point => point.y)), most = COLOURS.length - 1;
    if (points.length > COLOURS.length) {
      const rest = points.sort((a, b) => b.y - a.y).splice(most);
      points.push({name: `(${rest.length} others)`, y: sum(rest.map(point => point.y))});
    }
    const r = Math.min(120, width / 4.5), middle = HEIGHT / 2, legend = 2 * r + 20;
    const rim = turn => [r + r * Math.sin(turn * 2 * Math.PI), middle - r * Math.cos(turn * 2 * Math.PI)];
    let turn = 0;
    points.forEach((point, i) => {
      const share = point.y / total, fill = COLOURS[i], y = middle + 22 * (i - points.length / 2);
      // Two arcs, since one cannot make a whole circle.
      const arcs = [share / 2, share].map(part => `A${r},${r} 0 0 1 ${rim(turn + part)}`);
      mark(svg, "path", {fill, d: `M${r},${middle}L${rim(turn)}${arcs.join("")}Z`}, point);
      add(svg, "rect", {fill, x: legend, y, width: 12, height: 12});
      const name = short(point.name, (width - legend) / LETTER - 10);
      label(svg, legend + 18, y + 11, `${name}: ${(100 * share).toFixed(1)}%`, "start");
      turn += share;
    });
  }

  function plot(svg, width, points, kind, x, title) {
    const filled = kind == "Bar" || kind == "Area", scaled = x.place && kind != "Bar";
    const levels = ticks(points.map(point => point.y).concat(filled ? [0] : []), 5);
    const left = 12 + LETTER * max(levels.map(level => format(level).length));
    const names = [...new Set(points.map(point => point.name))];
    const right = width - 24, slots = kind == "Scatter" ? names.length : points.length;
    const longest = max(names.map(name => name.length));
    const slanted = !scaled && longest > 4 && longest * LETTER + 4 > (right - left) / slots;
    const bottom = HEIGHT - 44 - (slanted ? 4 * Math.min(longest, 16) : 0), toY = scale(levels, bottom, 30);
    for (const level of levels) {
      add(svg, "path", {d: `M${left},${toY(level)}H${right}`, stroke: "currentColor", opacity: .15});
      label(svg, left - 6, toY(level) + 4, format(level), "end");
    }
    label(svg, 0, 14, short(title, width / LETTER), "start");
    label(svg, (left + right) / 2, HEIGHT - 6, short(x.name, (right - left) / LETTER));

    // Dots of one name share a column, but bars must not hide each other.
    const columns = new Map(names.map((name, i) => [name, i]));
    points.forEach((point, i) =>
      point.x = scaled ? x.place(point.name) : kind == "Scatter" ? columns.get(point.name) : i);
    points.sort((a, b) => a.x - b.x);
    let stops = points, range = [points[0].x, points.at(-1).x];
    if (scaled && x.numeric) {
      range = ticks(points.map(point => point.x), (right - left) / 80);
      stops = range.map(value => ({x: value, name: format(value)}));
    } else if (!scaled) {
      range = [-.5, range[1] + .5];
    }
    const toX = scale(range, left, right), band = toX(1) - toX(0);
    let free = 0;
    for (const stop of stops) {
      const text = slanted ? short(stop.name, Math.min(16, toX(stop.x) / 6)) : stop.name;
      const half = slanted ? 6 : text.length * LETTER / 2;
      const at = Math.max(half, Math.min(toX(stop.x), width - half));
      if (at - half < free) continue;
      add(svg, "path", {d: `M${toX(stop.x)},${bottom}v4`, stroke: "currentColor"});
      const name = label(svg, at, bottom + 17, text, slanted ? "end" : "middle");
      if (slanted) name.setAttribute("transform", `rotate(-40 ${at} ${bottom + 12})`);
      free = at + half + 4;
    }

    const d = "M" + points.map(point => [toX(point.x), toY(point.y)]).join("L");
    if (kind == "Area") {
      add(svg, "path", {d: `${d}V${toY(0)}H${toX(points[0].x)}Z`, fill: COLOURS[0], opacity: .35});
    }
    if (kind == "Line" || kind == "Area") {
      add(svg, "path", {d, fill: "none", stroke: COLOURS[0], "stroke-width": 2});
    }
    for (const point of points) {
      const cx = toX(point.x), cy = toY(point.y);
      if (kind == "Bar") {
        const height = Math.abs(cy - toY(0));
        mark(svg, "rect", {x: cx - .4 * band, y: Math.min(cy, toY(0)), width: .8 * band, height}, point);
      } else {
        mark(svg, "circle", {cx, cy, r: points.length > 100 ? 2 : 4, opacity: .8}, point);
      }
    }
  }

  function draw(view, kind, x, y, aggregate, partial) {
    // A null is in italics, which tells it from the word.
    const rows = x.cells.map((cell, i) =>
      ({name: cell.textContent, key: cell.innerHTML, y: +y.cells[i].textContent}));
    const placed = x.place && kind != "Bar" && kind != "Pie";
    let points = rows.filter(row => isFinite(row.y) && (!placed || isFinite(x.place(row.name))));
    const notes = [];
    if (partial) notes.push(`Drawn from the first ${format(rows.length)} rows only.`);
    if (points.length < rows.length) {
      notes.push(`Left out, being null or not finite: ${format(rows.length - points.length)} of ${format(rows.length)} rows.`);
    }
    const combine = AGGREGATES[aggregate], title = combine ? `${aggregate} of ${y.name}` : y.name;
    if (combine) {
      const groups = new Map();
      for (const {key, name, y} of points) {
        if (!groups.has(key)) groups.set(key, {name, values: []});
        groups.get(key).values.push(y);
      }
      points = [...groups.values()].map(({name, values}) => ({name, y: combine(values)}));
      const order = point => isNaN(x.place(point.name)) ? Infinity : x.place(point.name);
      if (x.place) points.sort((a, b) => order(a) - order(b));
      if (points.some(point => point.name.endsWith("…"))) notes.push("Names cut short are grouped as shown.");
    }
    const values = points.map(point => point.y);
    view.replaceChildren();
    if (!points.length) {
      notes.push("Nothing to draw.");
    } else if (kind == "Pie" && (min(values) < 0 || !sum(values))) {
      notes.push("A pie needs values that are not negative, nor all zero.");
    } else {
      const width = Math.max(300, Math.min(640, view.clientWidth || 640));
      const svg = add(view, "svg", {viewBox: `0 0 ${width} ${HEIGHT}`, width, role: "img",
        "aria-label": `${kind} chart of ${title} by ${x.name}`});
      if (kind == "Pie") label(svg, 0, 14, short(`${title} by ${x.name}`, width / LETTER), "start");
      (kind == "Pie" ? pie : plot)(svg, width, points, kind, x, title);
    }
    add(view, "small", {role: "status"}, notes.join(" "));
  }

  // Up, down, and then as it came. Nulls and NaN go last either way.
  function sortBy(table, rows, head, column, status) {
    const next = {ascending: "descending", descending: null}[head.ariaSort];
    const order = next === undefined ? "ascending" : next;
    for (const other of head.parentNode.cells) other.ariaSort = other == head ? order : null;
    const keys = column.cells.map(cell => cell.firstElementChild ? NaN : column.numeric ? +cell.textContent : cell.textContent);
    const compare = (a, b) => Number.isNaN(a) - Number.isNaN(b) || (Number.isNaN(a) ? 0
      : (order == "ascending" ? 1 : -1) * (column.numeric ? (a > b) - (a < b) : a.localeCompare(b, "en", {numeric: true})));
    const places = [...rows.keys()].sort((a, b) => order ? compare(keys[a], keys[b]) : 0);
    table.tBodies[0].append(...places.map(place => rows[place]));
    if (status) status.textContent = order ? " Only these rows are sorted: orderBy sorts them all." : "";
  }

  function enhance(marker) {
    const output = marker.parentNode, table = output.querySelector("table");
    const rows = [...table.tBodies[0].rows], numeric = marker.dataset.numeric.split(" ");
    const toTime = text => Date.parse(text.replace(" ", "T") + (text.length > 10 ? "Z" : ""));
    const columns = [...table.tHead.rows[0].cells].map((head, i) => {
      const isNumeric = numeric.includes(`${i}`), isTime = /^(date|timestamp)/.test(head.title);
      return {name: head.textContent, cells: rows.map(row => row.cells[i]), numeric: isNumeric,
        place: isNumeric ? Number : isTime && (text => toTime(text.replace(/Z$/, "")))};
    });
    const numbers = columns.filter(column => column.numeric);
    const status = "partial" in marker.dataset && output.insertBefore(document.createElement("small"), marker);
    [...table.tHead.rows[0].cells].forEach((head, i) => {
      head.tabIndex = 0;
      head.dataset.lmSuppressShortcuts = "true";
      head.onclick = () => sortBy(table, rows, head, columns[i], status);
      head.addEventListener("keydown", event => event.key == "Enter" && head.click());
    });
    marker.dataset.ready = "";
    if (!numbers.length) return;
    const view = document.createElement("div");
    view.className = "sparkbook-view";
    output.prepend(view);
    marker.className = "sparkbook-switch";
    // JupyterLab would take a key pressed in a list for a command.
    marker.dataset.lmSuppressShortcuts = "true";
    const buttons = KINDS.map(name => add(marker, "button", {type: "button"}, name));
    const choices = add(marker, "span");
    const list = (name, options) => {
      const select = add(add(choices, "label", {}, name), "select", {"aria-label": name});
      options.forEach(option => add(select, "option", {}, option));
      return select;
    };
    const x = list("x", columns.map(column => column.name));
    const y = list("y", numbers.map(column => column.name));
    const aggregate = list("aggregate", Object.keys(AGGREGATES));
    x.selectedIndex = Math.max(0, columns.findIndex(column => !column.numeric));
    y.selectedIndex = Math.max(0, numbers.findIndex(column => column != columns[x.selectedIndex]));
    let kind = "Table", aggregateChosen = false;
    const update = () => {
      buttons.forEach(button => button.setAttribute("aria-pressed", button.textContent == kind));
      output.classList.toggle("sparkbook-drawn", kind != "Table");
      if (kind == "Table") return view.replaceChildren();
      const across = columns[x.selectedIndex];
      if (!aggregateChosen) {
        const repeats = new Set(across.cells.map(cell => cell.innerHTML)).size < rows.length;
        aggregate.value = !repeats || kind == "Scatter" ? "none" : kind == "Pie" ? "sum" : "mean";
      }
      draw(view, kind, across, numbers[y.selectedIndex], aggregate.value, "partial" in marker.dataset);
    };
    buttons.forEach(button => button.onclick = () => { kind = button.textContent; update(); });
    choices.onchange = event => { aggregateChosen ||= event.target == aggregate; update(); };
    update();
  }

  if (!document.getElementById("sparkbook-switch-style")) {
    add(document.head, "style", {id: "sparkbook-switch-style"}, `
      .sparkbook-table th[tabindex]{cursor:pointer}
      .sparkbook-table th[aria-sort=ascending]::after{content:" ▲"}
      .sparkbook-table th[aria-sort=descending]::after{content:" ▼"}
      .sparkbook-switch{display:inline-block;margin-left:1em;font-size:12px}
      .sparkbook-switch button{padding:4px 6px;border:0;border-radius:4px;background:none;color:inherit;font:inherit;opacity:.7;cursor:pointer}
      .sparkbook-switch button:is(:hover,[aria-pressed=true]){background:#8882;opacity:1}
      .sparkbook-switch label{display:inline-block;margin:2px 0 2px 10px}
      .sparkbook-switch select{max-width:12em;margin-left:4px;border:1px solid #8886;border-radius:4px;font:inherit;color:inherit;background:var(--jp-layout-color1,#fff)}
      .sparkbook-switch span,.sparkbook-drawn>div:not(.sparkbook-view){display:none}
      .sparkbook-drawn .sparkbook-switch span{display:inline}
      .sparkbook-view svg{display:block;max-width:100%;margin:0;font-size:12px}
      @media print{.sparkbook-switch{display:none}}`);
  }
  document.querySelectorAll(".sparkbook-table > [data-numeric]:not([data-ready])").forEach(enhance);
})();
