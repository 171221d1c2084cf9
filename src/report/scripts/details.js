// The panel beside the Gantt chart: the selected batch, or else the costliest ones.

const LONGEST_CHAIN = 30;

function showDetails() {
  const costliest = batches
    .filter((batch) => batch.cost > 0)
    .sort((a, b) => b.cost - a.cost)
    .slice(0, 10);
  watch(["selected"], () => {
    const panel = fill(
      "details",
      state.selected ? batchDetails(state.selected) : idleDetails(costliest),
    );
    panel.classList.toggle("idle", !state.selected);
    panel.scrollTop = 0;
  });
}

function idleDetails(costliest) {
  const columns = [
    batchColumn((batch) => batch),
    productColumn((batch) => batch.product),
    numberColumn("Cost", (batch) => batch.cost, money),
  ];
  return [
    html(
      "p",
      {},
      "Click a batch to see its route, its tanks, its windows and why it starts when it does.",
    ),
    html(
      "p",
      { class: "muted" },
      "Drag to move through time. Ctrl and the wheel zoom. Click the time axis to see what is in the ducts then.",
    ),
    costliest.length > 0 && [html("h3", {}, "Costliest batches"), table(columns, costliest)],
  ];
}

function batchDetails(batch) {
  const notes = [
    batch.linefill && "In the line when the plan begins.",
    batch.pinned && "Its start is pinned.",
    batch.oldStart != null &&
      `Moved ${signed(batch.start - batch.oldStart, 2)} h from ${spoken(batch.oldStart)}.`,
    batch.pastHorizon && "Delivered after the horizon.",
    batch.cost > 0 && `Its missed windows cost ${money(batch.cost)}.`,
  ];
  const setups = batch.legs
    .filter(setupsOf)
    .map((leg) => html("p", {}, `Enters ${leg.duct.id} after ${setupsOf(leg)}.`));
  return [
    html(
      "h2",
      {},
      batch.id,
      html("button", { class: "screen", click: () => update({ selected: null }) }, "Close"),
    ),
    html(
      "p",
      {},
      productLabel(batch.product),
      `, ${number(batch.volume, 0)} m³ at ${number(batch.rate, 0)} m³/h`,
    ),
    html("p", {}, notes.filter(Boolean).join(" ")),
    html("h3", {}, "Why it starts then"),
    html("ol", { id: "why" }, chainOf(batch)),
    !batch.linefill && windowsAt(batch, true),
    windowsAt(batch, false),
    html("h3", {}, "Route"),
    table(
      [
        { name: "Duct", value: (leg) => `${leg.duct.id} to ${leg.outlet}` },
        numberColumn(timeHeading("Head in"), (leg) => leg.begins, shortInstant),
        numberColumn(timeHeading("Tail out"), (leg) => leg.ends, shortInstant),
      ],
      batch.legs,
    ),
    setups,
  ];
}

/** The links that hold a batch where it is, from its own to the first cause. They may form a ring. */
function chainOf(first) {
  const [items, seen] = [[], new Set()];
  for (let batch = first; batch && !seen.has(batch);) {
    if (seen.size === LONGEST_CHAIN)
      return [...items, html("li", {}, "The chain goes on with ", batchLink(batch), ".")];
    seen.add(batch);
    const { text, next } = batch.explanation[first.explanation.way];
    const named = text.startsWith(`${batch.id} `);
    items.push(
      html(
        "li",
        {},
        !named ? capitalized(text) : batch === first ? text : withLink(text, batch),
        ".",
      ),
    );
    batch = batches[next];
  }
  return items;
}

function windowsAt(batch, atOrigin) {
  const windows = batch.windows.filter((window) => (window.group === "origin") === atOrigin);
  const [begins, ends] = atOrigin
    ? [batch.start, batch.legs[0].tail_in]
    : [batch.arrival, batch.delivered];
  const visit = batch.tanks.find((visit) => visit.volume < 0 === atOrigin);
  const bound = (name, side) =>
    numberColumn(
      timeHeading(capitalized(name)),
      (window) => window[name],
      (hour, window) => [
        shortInstant(hour),
        window[side] > 0 && html("div", { class: "bad" }, `${number(window[side], 2)} h ${side}`),
      ],
    );
  const columns = [
    { name: "Band", value: (window) => window.band },
    bound("available", "early"),
    bound("critical", "late"),
    numberColumn("Cost", (window) => window.cost, money),
  ];
  return [
    html(
      "h3",
      {},
      atOrigin
        ? `Sent from ${batch.origin}`
        : `Received at ${batch.destination}${batch.slot ? `, in slot ${batch.slot}` : ""}`,
    ),
    html("p", {}, `${capitalized(spoken(begins))} to ${spoken(ends)}`),
    visit && stockNote(visit),
    windows.length === 0
      ? !visit && html("p", { class: "muted" }, "It has no window here.")
      : [windowBars(windows, begins, ends), table(columns, windows)],
  ];
}

function stockNote({ tank, stock_before: before, stock_after: after }) {
  if (after == null) return html("p", { class: "muted" }, "That ends after the horizon.");
  const { low, high } = tank.bands.capacity;
  const stock = (level) =>
    html("span", { class: (level < low || level > high) && "bad" }, whole(level));
  return html(
    "p",
    {},
    "The stock goes from ",
    stock(before),
    " to ",
    stock(after),
    " m³. ",
    html("span", { class: "muted" }, `Its capacity is ${whole(low)} to ${whole(high)}.`),
  );
}

/** Each window as a bar, with the transfer as a frame across them. */
function windowBars(windows, begins, ends) {
  const bounds = windows
    .flatMap(({ available, critical }) => [available, critical])
    .filter((hour) => hour != null);
  const [low, high] = rangeOf([begins, ends, ...bounds]);
  const [left, width, pitch] = [54, 296, 12];
  const x = (hour) => left + ((width - left) * (hour - low)) / (high - low);
  const height = windows.length * pitch + 6;
  const bar = ({ band, available, critical }, row) => {
    const from = x(available ?? low);
    return [
      svg("text", { x: 3, y: row * pitch + 13 }, band),
      svg("rect", {
        x: from,
        y: row * pitch + 5,
        width: Math.max(x(critical ?? high) - from, 1),
        height: 8,
        fill: "#8fb4dd",
      }),
    ];
  };
  return svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": "The transfer against its windows",
    },
    windows.map(bar),
    svg("rect", {
      x: x(begins),
      y: 1,
      width: x(ends) - x(begins),
      height: height - 2,
      fill: `${INK}22`,
      stroke: INK,
    }),
  );
}
