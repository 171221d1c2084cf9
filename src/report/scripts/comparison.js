// Old against new: what changed, what it costs, and which batches moved.

function showComparison() {
  const { what_if: whatIf, moved, dropped, newly_missed: missed, newly_kept: kept } = comparison;
  byId("comparison").hidden = false;
  if (whatIf) {
    const changes = whatIf.changes.map((change) => html("code", {}, change));
    fill(
      "changes",
      changes.length ? ["Changed: ", changes] : "No change to the scenario. ",
      now != null &&
        html(
          "span",
          { class: "muted" },
          `Batches that started before ${spoken(now)} keep their starts.`,
        ),
    );
    fill("change-cost", attribution(whatIf));
  }
  if (dropped.length) byId("changes").append(` Dropped: ${dropped.join(", ")}.`);

  const batchOf = (row) => batchNamed.get(row.batch);
  const list = (id, heading, none, columns, rows) => {
    byId(id).append(html("h3", {}, heading));
    if (rows.length) sortable(byId(id), [batchColumn(batchOf), ...columns], 8)(rows);
    else byId(id).append(html("p", { class: "muted" }, none));
  };
  list(
    "moved",
    "Batches that moved",
    "None.",
    [
      timeColumn("Old start", (move) => move.old_start),
      timeColumn("New start", (move) => move.new_start),
      numberColumn(
        "Moved (h)",
        (move) => move.hours,
        (hours) => signed(hours, 2),
      ),
      numberColumn(
        "Added cost",
        (move) => move.new_cost - move.old_cost,
        (change) => difference(change, signedMoney),
      ),
    ],
    moved,
  );
  const heading = [
    "Windows newly missed",
    kept.length > 0 &&
      html("span", { class: "muted" }, ` (and ${number(kept.length)} no longer missed)`),
  ];
  list(
    "newly-missed",
    heading,
    "None.",
    [
      { name: "Window", value: (miss) => `${miss.late ? "late" : "early"} ${PLACES[miss.group]}` },
      { name: "Band", value: (miss) => miss.band },
      numberColumn("Hours", (miss) => miss.hours),
      numberColumn("Cost", (miss) => miss.cost, money),
    ],
    missed,
  );
}

const PLACES = {
  origin: "at the origin",
  destination: "at the destination",
  dynamic: "for its slot",
};

function attribution({
  change_cost: cost,
  search_gain: gain,
  stability,
  stability_cost: moving,
  untouched,
}) {
  return [
    html("b", {}, `The change ${cost < 0 ? "saves" : "costs"} ${money(Math.abs(cost))}. `),
    untouched
      ? "It leaves the old plan as it is. "
      : `With no change, more search would have saved ${gain ? money(gain) : "nothing"}. `,
    moving > 0 &&
      `At ${money(stability)} an hour the moves cost ${money(moving)}, which is no part of the objective.`,
  ];
}
