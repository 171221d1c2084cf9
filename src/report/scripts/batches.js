// The table of batches, which follows the Gantt chart's filter.

function showBatches() {
  const worst = (side) => (batch) => highest(batch.windows, (window) => window[side], 0) || null;
  const worstBand = (batch) =>
    highest(batch.missed, (window) => 3 - BANDS.indexOf(window.band), 0) || null;
  const hours = (value) => number(value, 2);
  const start = timeColumn("Start", (batch) => batch.start);
  const columns = [
    batchColumn((batch) => batch),
    productColumn((batch) => batch.product),
    numberColumn("Volume (m³)", (batch) => batch.volume),
    { name: "From", value: (batch) => batch.origin },
    { name: "To", value: (batch) => batch.destination },
    { name: "Route", value: (batch) => batch.route },
    start,
    comparison &&
      numberColumn(
        "Moved (h)",
        (batch) => (batch.oldStart == null ? null : batch.start - batch.oldStart),
        (moved) => signed(moved, 2),
      ),
    timeColumn("Arrives", (batch) => batch.arrival),
    timeColumn("Delivered", (batch) => batch.delivered),
  ];
  const windowColumns = [
    numberColumn("Early (h)", worst("early"), hours),
    numberColumn("Late (h)", worst("late"), hours),
    {
      name: "Band missed",
      value: worstBand,
      show: (rank) => (rank === 3 ? html("b", { class: "bad" }, BANDS[0]) : BANDS[3 - rank]),
    },
    numberColumn("Cost", (batch) => batch.cost, money),
  ];
  const setRows = sortable(
    byId("batch-table"),
    columns.filter(Boolean).concat(hasWindows ? windowColumns : []),
    25,
    {
      column: start,
      direction: "ascending",
    },
  );
  watch(["filter"], () => setRows(batches.filter(passesFilter)));
}
