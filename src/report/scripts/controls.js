// The filters, the zoom and the legend around the Gantt chart.

function showControls() {
  showFilters();
  showZoom();
  showLegend();
  addEventListener("keydown", (event) => event.key === "Escape" && update({ selected: null }));
}

function showFilters() {
  const nodes = [...new Set(ducts.flatMap((duct) => [duct.from, duct.to]))].sort(collator.compare);
  const choices = {
    show: Object.entries(SHOWN)
      .filter(([, shown]) => shown)
      .map(([key, { name }]) => [name, key]),
    product: [["All products", null], ...usedProducts.map((product) => [product.id, product])],
    node: [["All ducts", null], ...nodes.map((node) => [`Ducts at ${node}`, node])],
  };
  for (const [key, list] of Object.entries(choices)) {
    const select = fill(
      `filter-${key}`,
      list.map(([name], index) => option(name, index)),
    );
    select.onchange = () => filterBy({ [key]: list[select.value][1] });
    watch(
      ["filter"],
      () => (select.value = list.findIndex(([, value]) => value === state.filter[key])),
    );
  }
  const find = byId("find");
  find.oninput = () => filterBy({ find: find.value.trim().toLowerCase() });
  find.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    const found =
      batches.find((batch) => batch.id.toLowerCase() === state.filter.find) ??
      batches.find(passesFilter);
    if (found) reveal(found);
  };
  byId("filter-clear").onclick = () => {
    find.value = "";
    update({ selected: null, filter: NO_FILTER });
  };
  watch(["filter"], () => {
    const active = Object.entries(choices).flatMap(([key, list]) =>
      list
        .slice(1)
        .filter(([, value]) => value === state.filter[key])
        .map(([name]) => name),
    );
    if (state.filter.find) active.push(`“${state.filter.find}”`);
    const note = `${active.join(", ")}: ${number(batches.filter(passesFilter).length)} of ${count(batches.length, "batch", "batches")}`;
    for (const id of ["filter-note", "table-note"])
      byId(id).textContent = active.length ? note : "";
  });
}

function showLegend() {
  fill(
    "marks",
    markKey("a batch, from one end of the duct (top) to the other", (pen) =>
      symbol(pen, 0, 0, "M1 2H17L25 14H9Z", COLORS[7]),
    ),
    markKey("runs in reverse", (pen) => markReverse(pen, 2, 26, 8)),
    markKey("reversal", (pen) => markReversal(pen, 17, 8)),
    markKey("seal", (pen) => markSeal(pen, 19, 8)),
    markKey("outage", (pen) => markOutage(pen, 1, 25, 1, 14)),
    markKey("misses capacity", (pen) => markMiss(pen, 19, 8)),
    comparison && markKey("old start to new", (pen) => markMove(pen, 2, 24, 8)),
  );
  for (const product of usedProducts) {
    const toggle = () => filterBy({ product: state.filter.product === product ? null : product });
    const button = byId("products").appendChild(
      html("button", { click: toggle }, productLabel(product)),
    );
    watch(["filter"], () => button.setAttribute("aria-pressed", state.filter.product === product));
  }
}
