// Pointing at a time chart: hover, select, drag, and zoom by wheel or key.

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

function showTip(leg, event) {
  byId("tip").hidden = !leg;
  if (!leg) return;
  const tip = fill(
    "tip",
    tipLines(leg)
      .filter(Boolean)
      .map((line) => html("div", {}, line)),
  );
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - 360)}px`;
  tip.style.top = `${Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 4)}px`;
}
