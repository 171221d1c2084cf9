// The stretch of time in view, the chosen hour, and the drawings that follow the page's `state`.

const MONTH_HOURS = 744;
const NARROWEST_HOURS = 2;
const ZOOM_STEP = 1.6;

const watchers = [];

/** Draws now, and again whenever one of the named parts of the state changes. */
function watch(parts, draw) {
  watchers.push({ parts, draw });
  draw();
}

function update(changes) {
  Object.assign(state, changes);
  for (const { parts, draw } of watchers) {
    if (parts.some((part) => part in changes)) draw();
  }
}

function viewOf(from, hours) {
  const whole = (lastHour - firstHour) * 1.01;
  const span = clamp(hours, NARROWEST_HOURS, whole);
  const begins = clamp(from, firstHour, firstHour + whole - span);
  return { from: begins, to: begins + span, span };
}

/** Keeps the hour that lies `anchor` of the way across the view in its place. */
function zoomTo(hours, anchor = 0.5) {
  const { from, span } = state.view;
  update({ view: viewOf(from + (span - viewOf(from, hours).span) * anchor, hours) });
}

const panTo = (from) => update({ view: viewOf(from, state.view.span) });

function showZoom() {
  // Zooming closes in on the selected batch, where it is in view.
  const anchor = (otherwise) => {
    const { selected, view } = state;
    const part = selected
      ? ((selected.start + selected.delivered) / 2 - view.from) / view.span
      : -1;
    return part >= 0 && part <= 1 ? part : otherwise;
  };
  byId("zoom-in").onclick = () => zoomTo(state.view.span / ZOOM_STEP, anchor(0.5));
  byId("zoom-out").onclick = () => zoomTo(state.view.span * ZOOM_STEP, anchor(0.5));
  byId("zoom-all").onclick = () => zoomTo(Infinity);
  const whole = viewOf(firstHour, Infinity);
  for (const button of document.querySelectorAll("[data-hours]")) {
    button.onclick = () => zoomTo(Number(button.dataset.hours), anchor(0));
    button.hidden = Number(button.dataset.hours) >= whole.span;
  }
  const pan = byId("pan");
  pan.oninput = () => panTo(Number(pan.value));
  watch(["view"], () => {
    const { from, to, span } = state.view;
    Object.assign(pan, {
      min: firstHour,
      max: whole.to - span,
      value: from,
      hidden: span >= whole.span,
    });
    pan.setAttribute("aria-valuetext", `${spoken(from)} to ${spoken(to)}`);
  });
}

function showHourField() {
  const [typed, slider] = [byId("hour"), byId("hour-slider")];
  const choose = (hour) =>
    Number.isFinite(hour) && update({ hour: clamp(hour, firstHour, lastHour) });
  typed.type = hasDates ? "datetime-local" : "number";
  typed.onchange = () =>
    choose(hasDates ? (typed.valueAsNumber - startMs) / HOUR_MS : typed.valueAsNumber);
  typed.onblur = () => update({ hour: state.hour });
  Object.assign(slider, {
    min: Math.floor(firstHour),
    max: Math.ceil(lastHour),
    step: lastHour - firstHour > 48 ? 1 : 0.25,
  });
  slider.oninput = () => choose(slider.valueAsNumber);
  watch(["hour"], () => {
    const { hour } = state;
    byId("hour-text").textContent = spoken(hour);
    slider.value = hour;
    // Rewriting the field under the reader's fingers would spoil a half-typed date.
    if (document.activeElement !== typed)
      typed.value = hasDates ? (dateOf(hour)?.toISOString().slice(0, 16) ?? "") : hour;
  });
}
