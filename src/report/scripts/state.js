// What the reader has chosen.

const SHOWN = {
  all: { name: "All batches", test: () => true },
  moved: comparison && { name: "Moved", test: (batch) => batch.oldStart != null },
  capacity: { name: "Missing capacity", test: (batch) => batch.missesCapacity },
  missed: hasWindows && { name: "Missing any window", test: (batch) => batch.missed.length > 0 },
  setup: {
    name: "After a seal or reversal",
    test: (batch) => batch.legs.some((leg) => leg.seal || leg.reversal),
  },
  horizon: { name: "Past the horizon", test: (batch) => batch.pastHorizon },
};

const NO_FILTER = { show: "all", product: null, node: null, find: "" };

const state = {
  view: firstView(),
  filter: { ...NO_FILTER, show: comparison?.moved.length ? "moved" : "all" },
  selected: null,
  hour: clamp(now ?? firstFilledHour(), firstHour, lastHour),
  printing: false,
};

/** A long plan opens on one month, where the batches are still wide enough to read. */
function firstView() {
  if (lastHour - firstHour <= 2 * MONTH_HOURS) return viewOf(firstHour, Infinity);
  return viewOf((now ?? firstHour) - 48, MONTH_HOURS);
}

/** Without linefill the ducts hold nothing when the plan begins. */
function firstFilledHour() {
  if (batches.some((batch) => batch.linefill)) return data.begins;
  return Math.floor(lowest(batches, (batch) => batch.legs[0].tail_in, lastHour));
}

const filterBy = (changes) => update({ selected: null, filter: { ...state.filter, ...changes } });
const touches = (duct, node) => node === null || duct.from === node || duct.to === node;

function passesFilter(batch) {
  const { show, product, node, find } = state.filter;
  return (
    SHOWN[show].test(batch) &&
    (product === null || batch.product === product) &&
    (node === null || batch.legs.some((leg) => touches(leg.duct, node))) &&
    (find === "" || batch.id.toLowerCase().includes(find))
  );
}

/** Selects a batch from outside the charts, and brings it into view. */
function reveal(batch) {
  const { from, to, span } = state.view;
  const lasts = batch.delivered - batch.start;
  const hours = Math.max(span, lasts * 1.2);
  const inView = batch.start >= from && batch.delivered <= to;
  update({
    selected: batch,
    view: inView ? state.view : viewOf(batch.start - (hours - lasts) / 2, hours),
  });
  byId("schedule").scrollIntoView();
}

const batchLink = (batch) =>
  html("button", { class: "link", click: () => reveal(batch) }, batch.id);
