// Pointing at a time chart: hover, select, drag, and zoom by wheel or key.

const ZOOM_STEP = 1.6;
const DRAG_PIXELS = 4;

/** `current()` gives the chart as it was last drawn. */
function followPointer(canvas, current) {
  let press = null;
  build(
    canvas,
    {
      pointerdown(event) {
        if (event.button !== 0) return;
        press = { x: event.clientX, from: state.view.from, dragged: false };
        canvas.setPointerCapture(event.pointerId);
      },
      pointermove(event) {
        if (press && Math.abs(event.clientX - press.x) > DRAG_PIXELS) press.dragged = true;
        if (press?.dragged) panTo(press.from - (event.clientX - press.x) / current().perHour);
        const leg = press?.dragged ? null : legUnder(current(), event);
        canvas.style.cursor = leg || event.offsetY < AXIS_HEIGHT ? "pointer" : "grab";
        showTip(leg, event);
      },
      pointerup(event) {
        if (press && !press.dragged) choose(current(), event);
        press = null;
      },
      pointercancel: () => (press = null),
      pointerleave: () => showTip(null),
      keydown(event) {
        const { from, span } = state.view;
        const action = {
          "+": () => zoomTo(span / ZOOM_STEP),
          "=": () => zoomTo(span / ZOOM_STEP),
          "-": () => zoomTo(span * ZOOM_STEP),
          ArrowLeft: () => panTo(from - span / 8),
          ArrowRight: () => panTo(from + span / 8),
        }[event.key];
        if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        action();
      },
    },
    [],
  );
  canvas.addEventListener("wheel", (event) => turnWheel(current(), event), { passive: false });
}

/** A plain turn of the wheel is left to scroll the page. A pinch arrives as Ctrl and the wheel. */
function turnWheel({ left, width, perHour }, event) {
  if (event.ctrlKey || event.metaKey) {
    const anchor = clamp((event.offsetX - left) / (width - left), 0, 1);
    zoomTo(state.view.span * ZOOM_STEP ** clamp(event.deltaY / 50, -1, 1), anchor);
  } else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    panTo(state.view.from + event.deltaX / perHour);
  } else return;
  event.preventDefault();
}

function choose(chart, event) {
  if (event.offsetY >= AXIS_HEIGHT) update({ selected: legUnder(chart, event)?.batch ?? null });
  else update({ hour: clamp(Math.round(chart.hourOf(event.offsetX)), firstHour, lastHour) });
}

/** The nearest leg within a few pixels, so that a thin one can be hit. */
function legUnder({ shapes, left, x }, { offsetX, offsetY }) {
  let [nearest, least] = [null, 4];
  if (offsetX < left) return null;
  for (const { lane, leg } of shapes) {
    const down = (offsetY - lane.top) / lane.height;
    const part = leg.forward === !lane.flipped ? down : 1 - down;
    if (part < leg.tail[0][1] || part > 1) continue;
    const distance = Math.max(
      x(hourAt(leg.head, part)) - offsetX,
      offsetX - x(hourAt(leg.tail, part)),
    );
    if (distance < least) [nearest, least] = [leg, distance];
  }
  return nearest;
}

function setupsOf(leg) {
  const seal = leg.seal && (leg.seal_product ? `a seal of ${leg.seal_product}` : "a seal");
  return [leg.reversal && "a reversal", seal].filter(Boolean).join(" and ");
}

function showTip(leg, event) {
  byId("tip").hidden = !leg;
  if (!leg) return;
  const { batch } = leg;
  const lines = [
    html("b", {}, `${batch.id} · ${batch.product.id} · ${number(batch.volume, 0)} m³`),
    `${leg.duct.id}, ${leg.inlet} → ${leg.outlet}`,
    `${spoken(leg.begins)} to ${spoken(leg.ends)}`,
    setupsOf(leg) && `After ${setupsOf(leg)}`,
    batch.cost > 0 && `Missed windows cost ${money(batch.cost)}`,
  ];
  const tip = fill(
    "tip",
    lines.filter(Boolean).map((line) => html("div", {}, line)),
  );
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - 360)}px`;
  tip.style.top = `${Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 4)}px`;
}
