// The title, the broken rules, the headline figures, the cost by group, and old against new.

const GROUPS = {
  stock: "Stocks outside their bands",
  origin: "Windows at the origin",
  destination: "Windows at the destination",
  dynamic: "Dynamic windows (slots)",
  filler: "Filler",
  stop: "Stops",
  reversal: "Reversals",
  seal: "Seals",
};

function showHeading() {
  byId("title").textContent = data.title;
  const batches = parcels.filter((parcel) => parcel.kind === "batch").length;
  byId("subtitle").textContent =
    `A programme of ${count(rows.length, "row")} for ${count(batches, "batch", "batches")} in ` +
    `${count(ducts.length, "duct")}, from ${spoken(firstHour)} to ${spoken(data.ends)}`;
  showBroken();
  if (score.halted_at != null)
    byId("halted").textContent =
      `It cannot be followed past ${spoken(score.halted_at)}. Only the rows before are shown, ` +
      "and it has no stocks or costs.";
}

function showFigures() {
  const was = (of, show = whole) => comparison && `was ${show(of(comparison.old))}`;
  const counted = (label, name, group) =>
    figure(
      label,
      whole(score[name]),
      was((old) => old[name]) ?? `cost ${money(score.groups[group])}`,
    );
  const outsideThePlan = sum(data.fillers_needed, (need) => need.from_outside * need.volume);
  fill(
    "figures",
    data.tanks.length > 0 && outsideFigure(),
    objectiveFigure(),
    figure(
      "Filler",
      cubicMetres(score.filler),
      was((old) => old.filler, cubicMetres) ??
        `${cubicMetres(outsideThePlan)} from outside the plan`,
    ),
    counted("Stops", "stops", "stop"),
    counted("Reversals", "reversals", "reversal"),
    counted("Seals", "seals", "seal"),
    figure(
      "Left in the line",
      cubicMetres(sum(data.left_in_line, (left) => left.volume)),
      `of ${count(data.left_in_line.length, "batch", "batches")}`,
    ),
  );
}

function showCosts() {
  const costs = (group) => score.groups[group] > 0 || comparison?.old.groups[group] > 0;
  showGroups(Object.entries(GROUPS).filter(([group]) => group === "filler" || costs(group)));
}

function showComparison() {
  const { moved, rows_kept, rows_dropped, rows_added } = comparison;
  byId("comparison").hidden = false;
  byId("changes").textContent =
    `${count(rows_kept, "row is", "rows are")} kept, ${whole(rows_dropped)} dropped and ` +
    `${whole(rows_added)} new. ${count(moved.length, "batch starts", "batches start")} at another time.` +
    (comparison.old.valid ? "" : " The old programme breaks hard rules.");
  if (comparison.tank_changes.length) showTankChanges();
  if (!moved.length) return;
  const columns = [
    parcelColumn(
      "Batch",
      (it) => batchNamed.get(it.batch),
      (it) => it.new_start,
    ),
    timeColumn("Old start", (it) => it.old_start),
    timeColumn("New start", (it) => it.new_start),
    numberColumn(
      "Hours",
      (it) => it.hours,
      (hours) => signed(hours),
    ),
  ];
  byId("moved").append(html("h3", {}, "Batches moved"));
  sortable(byId("moved"), columns, LIST_ROWS)(moved);
}
