// The card of the selected batch or filler.

const CARD_ROWS = 200;
const PLACES = {
  origin: "at its origin",
  destination: "at its destination",
  dynamic: "for its slot",
};

function showCard() {
  watch(["selected"], () => {
    const parcel = state.selected;
    byId("card").hidden = !parcel;
    if (!parcel) return;
    const close = html("button", { click: () => update({ selected: null }) }, "Close");
    const title = [nameOf(parcel), parcel.product?.id].filter(Boolean).join(" · ");
    fill(
      "card",
      html("h2", {}, title, close),
      factsOf(parcel)
        .filter(Boolean)
        .map((fact) => html("p", {}, `${fact}.`)),
      parcel.rows.length > 0 && table(ROW_COLUMNS, parcel.rows.slice(0, CARD_ROWS)),
    );
  });
}

function factsOf({ kind, id, rows, times, held }) {
  if (kind === "fill") return ["It fills the space that the scenario's linefill leaves open"];
  const stand = data.stands.find((stand) => stand.batch === id);
  const left = data.left_in_line.find((left) => left.batch === id);
  const pumped = cubicMetres(sum(rows, (row) => row.volume));
  const missed = (times?.missed ?? []).map(
    ({ hours, late, group, band, cost }) =>
      `It is ${number(hours)} h ${late ? "late" : "early"} ${PLACES[group]} in the ${band} band, ` +
      `which costs ${money(cost)}`,
  );
  return [
    rows.length
      ? `${rows[0].origin} pumps ${pumped} in ${count(rows.length, "row")}`
      : "No row pumps it",
    held,
    times?.arrives != null && `It arrives at ${spoken(times.arrives)}`,
    times?.delivered != null && `It is delivered at ${spoken(times.delivered)}`,
    stand &&
      `Its longest stand is ${number(stand.hours)} h, in ${stand.duct} from ${spoken(stand.from)}`,
    left && `${cubicMetres(left.volume)} are left in ${left.ducts.join(", ")}`,
    ...missed,
  ];
}
