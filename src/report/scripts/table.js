// Tables that sort, and long lists a page at a time.

const PRINTED_ROWS = 5000;
const collator = new Intl.Collator("en", { numeric: true });

/** A column has a `name` and a `value` of a row, and may `show` that value in its own way. */
function table(
  columns,
  rows,
  heading = (column) => html("th", { class: column.class }, column.name),
) {
  const cell = (row) => (column) => {
    const value = column.value(row);
    return html(
      "td",
      { class: column.class },
      value == null ? "–" : (column.show?.(value, row) ?? value),
    );
  };
  const body = rows.map((row) => html("tr", { class: row.class }, columns.map(cell(row))));
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, columns.map(heading))),
    html("tbody", {}, body),
  );
}

const numberColumn = (name, value, show = (value) => number(value)) => ({
  name,
  value,
  show,
  class: "number",
});
const timeColumn = (name, value) => numberColumn(timeHeading(name), value, instant);
const batchColumn = (batchOf) => ({
  name: "Batch",
  value: (row) => batchOf(row).id,
  show: (_, row) => batchLink(batchOf(row)),
});
const productColumn = (productOf) => ({
  name: "Product",
  value: (row) => productOf(row).id,
  show: (_, row) => productLabel(productOf(row)),
});

/** Fills `element` with a page of items at a time, or all in print. Returns a setter of the items. */
function paged(element, size, render, printed = PRINTED_ROWS) {
  let [items, first] = [[], 0];
  const button = (text, step) => html("button", { class: "screen", click: () => turn(step) }, text);
  const [previous, next, place] = [
    button("Previous", -size),
    button("Next", size),
    html("span", { class: "muted" }),
  ];
  const pager = html("div", { class: "controls pager" }, previous, next, place);
  const content = html("div", { class: "scroll" });
  element.append(content, pager);

  function turn(step) {
    first += step;
    const [from, length] = state.printing ? [0, printed] : [first, size];
    const shown = items.slice(from, from + length);
    content.replaceChildren(render(shown));
    place.textContent = `${number(from + 1)} to ${number(from + shown.length)} of ${number(items.length)}`;
    pager.hidden = shown.length === items.length;
    previous.disabled = first === 0;
    next.disabled = first + size >= items.length;
  }
  watch(["printing"], () => turn(0));
  return (given) => {
    [items, first] = [given, 0];
    turn(0);
  };
}

/** A paged table that sorts by the heading that is clicked. Returns a setter of the rows. */
function sortable(element, columns, size, order = null) {
  let rows = [];
  const heading = (column) =>
    html(
      "th",
      { class: column.class, "aria-sort": order?.column === column && order.direction },
      html("button", { click: () => sortBy(column) }, column.name),
    );
  const setItems = paged(element, size, (shown) => table(columns, shown, heading));

  function sortBy(column) {
    const again = order?.column === column && order.direction === "ascending";
    order = { column, direction: again ? "descending" : "ascending" };
    setRows(rows);
    element.querySelector("[aria-sort] button").focus();
  }
  function compare(one, other) {
    const [a, b] = [order.column.value(one), order.column.value(other)];
    if (a == null || b == null) return (a == null) - (b == null);
    const difference = typeof a === "string" ? collator.compare(a, b) : a - b;
    return order.direction === "ascending" ? difference : -difference;
  }
  function setRows(given) {
    rows = given;
    setItems(order ? [...rows].sort(compare) : rows);
  }
  return setRows;
}
