// The tables: stands, what is left in the line, fillers, and the orders.

const LIST_ROWS = 8;
const ORDER_ROWS = 25;

const textColumn = (name, value) => ({ name, value });
const volumeColumn = (volumeOf) => numberColumn("Volume (m³)", volumeOf, whole);

/** `hourOf` gives the hour at which a click shows the ducts. */
const parcelColumn = (name, parcelOf, hourOf) => ({
  name,
  value: (row) => parcelOf(row) && nameOf(parcelOf(row)),
  show: (_, row) => batchLink(parcelOf(row), hourOf(row)),
});

const namedProductColumn = (productOf) => ({
  name: "Product",
  value: (row) => productOf(row).id,
  show: (_, row) => productName(productOf(row)),
});

const middleOf = ({ from, to }) => (from + to) / 2;

const ROW_COLUMNS = [
  timeColumn("Start", (row) => row.from),
  timeColumn("Stop", (row) => row.to),
  volumeColumn((row) => row.volume),
  numberColumn("Rate (m³/h)", (row) => row.rate, whole),
  textColumn("Line-up", (row) => row.line_up.join(" > ")),
  parcelColumn("Delivers", (row) => row.delivers, middleOf),
  textColumn("At", (row) => row.destination),
];

function showList(id, columns, items, ifEmpty) {
  if (items.length) sortable(byId(id), columns, LIST_ROWS)(items);
  else fill(id, html("p", { class: "muted" }, ifEmpty));
}

function showOutcome() {
  const batchOf = (item) => batchNamed.get(item.batch);
  const product = namedProductColumn((item) => batchOf(item).product);
  const standColumns = [
    parcelColumn("Batch", batchOf, middleOf),
    product,
    textColumn("Duct", (stand) => stand.duct),
    timeColumn("From", (stand) => stand.from),
    numberColumn("Hours", (stand) => stand.hours),
    textColumn("Moved on by", (stand) => stand.moved_by ?? "nothing"),
  ];
  showList("stand-table", standColumns, data.stands, "No batch stands still in a duct.");
  const leftColumns = [
    parcelColumn("Batch", batchOf, () => lastHour),
    product,
    volumeColumn((left) => left.volume),
    textColumn("Ducts", (left) => left.ducts.join(", ")),
  ];
  showList("left-table", leftColumns, data.left_in_line, "No batch is left in the line.");
  const fillerColumns = [
    textColumn("Station", (need) => need.node),
    namedProductColumn((need) => productNamed.get(need.product)),
    volumeColumn((need) => need.volume),
    timeColumn("First", (need) => need.first),
    textColumn("From", (need) => (need.from_outside ? "outside the plan" : "its tank")),
  ];
  const needs = [...data.fillers_needed].sort((a, b) => b.volume - a.volume);
  showList("filler-table", fillerColumns, needs, "No filler is pumped.");
}

function showOrders() {
  const columns = [
    textColumn("Station", (row) => row.origin),
    parcelColumn("Pumps", (row) => row.parcel, middleOf),
    namedProductColumn((row) => row.parcel.product),
    ...ROW_COLUMNS,
  ];
  const setRows = sortable(byId("order-table"), columns, ORDER_ROWS);
  const stations = [...new Set(rows.map((row) => row.origin))].sort(collator.compare);
  const showAt = (station) => setRows(rows.filter((row) => [null, row.origin].includes(station)));
  choice("station", "All stations", stations, String, showAt);
  showAt(null);
}
