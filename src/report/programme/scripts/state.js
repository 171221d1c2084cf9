// What the reader has chosen.

const MOST_ROWS = 200;
const FORTNIGHT_HOURS = 336;

const state = {
  view: viewOf(firstHour, lastHour - firstHour <= MONTH_HOURS ? Infinity : FORTNIGHT_HOURS),
  node: null,
  product: null,
  selected: null,
  hour: firstHour,
  printing: false,
};

const isLit = (parcel) =>
  state.selected ? parcel === state.selected : [null, parcel.product].includes(state.product);

/** The ducts at the chosen node, and always those of the selected batch. */
function shownDucts() {
  const wanted = ducts.filter((duct) => [null, duct.from, duct.to].includes(state.node));
  const own = state.selected?.legs.map((leg) => leg.duct) ?? [];
  const shown = new Set([...wanted.slice(0, MOST_ROWS), ...own]);
  return { shown: ducts.filter((duct) => shown.has(duct)), isCut: wanted.length > MOST_ROWS };
}

/** Selects a batch or a filler from outside the chart, and shows the ducts at an hour of its. */
function reveal(parcel, hour = parcel.rows[0]?.to ?? parcel.start) {
  const { from, to, span } = state.view;
  const view = from <= hour && hour <= to ? state.view : viewOf(hour - span / 4, span);
  update({ selected: parcel, hour: clamp(hour, firstHour, lastHour), view });
  byId("line").scrollIntoView();
}

function batchLink(parcel, hour) {
  if (parcel.kind === "fill") return html("span", { class: "muted" }, nameOf(parcel));
  return html("button", { class: "link", click: () => reveal(parcel, hour) }, nameOf(parcel));
}
