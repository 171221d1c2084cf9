// What opens the page when a tank leaves its capacity, and how the tanks differ from an old plan.

/** A clause in which the batch's id, if that opens it, is a link. */
const withLink = (text, batch) =>
  text.startsWith(`${batch.id} `) ? [batchLink(batch), text.slice(batch.id.length)] : text;

function showAlerts() {
  byId("alerts").hidden = false;
  const troubled = data.tanks.filter((tank) => tank.outside > 0).length;
  byId("alerts-title").textContent = troubled
    ? `This ${SUBJECT} cannot be run as it stands: ${count(troubled, "tank goes", "tanks go")} ` +
      `${cubicMetres(score.outside)} outside capacity`
    : "After the horizon, a tank leaves its capacity";
  paged(byId("alert-list"), 5, (alerts) => html("ul", {}, alerts.map(alertItem)))(data.alerts);
}

function alertItem({ text, remedy, batch, causes: [first, ...rest] }) {
  const opening = batch == null ? capitalized(first) : withLink(first, batchNamed.get(batch));
  return html(
    "li",
    {},
    html("b", {}, `${text}. `),
    `${remedy}.`,
    html("div", { class: "muted" }, opening, rest.length > 0 && `: ${rest.join("; ")}`, "."),
  );
}

function showTankChanges() {
  const change = (it) => it.new_cost - it.old_cost;
  const outside = (volume) => html("span", { class: volume > 0 && "bad" }, whole(volume));
  const columns = [
    { name: "Tank", value: tankName },
    numberColumn("Outside before (m³)", (it) => it.old_outside, outside),
    numberColumn("Outside now (m³)", (it) => it.new_outside, outside),
    data.prices_stocks && numberColumn("Added cost", change, (it) => difference(it, signedMoney)),
  ];
  byId("tank-changes").append(html("h3", {}, "Tanks that differ"));
  sortable(byId("tank-changes"), columns.filter(Boolean), 8)(comparison.tank_changes);
}
