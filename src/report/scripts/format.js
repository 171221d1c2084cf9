// Numbers, instants and the ticks of axes, as text.

const HOUR_MS = 3600e3;
// A scenario has one local clock, so dates are worked out in UTC whatever the reader's time zone.
const startMs = data.start ? Date.parse(`${data.start}Z`) : NaN;
const hasDates = !Number.isNaN(startMs);

const numberFormats = [0, 1, 2].map(
  (digits) => new Intl.NumberFormat("en", { maximumFractionDigits: digits }),
);
const number = (value, digits = 1) =>
  numberFormats[digits].format(value).replace(/^-0$/, "0").replace("-", "−");
const signed = (value, digits = 1) => (value > 0 ? "+" : "") + number(value, digits);
const money = (value) =>
  number(value, Math.abs(value) < (score.objective < 1000 ? 1000 : 100) ? 2 : 0);
const whole = (value) => number(value, 0);
const cubicMetres = (volume) => `${number(volume, Math.abs(volume) < 100 ? 2 : 0)} m³`;
const tankName = ({ product, node }) => `${product} at ${node}`;
const count = (n, one, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;
const capitalized = (text) => text[0].toUpperCase() + text.slice(1);
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 })
  .format;

/** The date of an hour to the nearest minute, or null where there is none. */
function dateOf(hour) {
  const date = new Date(Math.round((startMs + hour * HOUR_MS) / 60e3) * 60e3);
  return date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999 ? date : null;
}

const dayFormat = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});
const clock = (date) => date.toISOString().slice(11, 16);

/** An instant for a table. */
function instant(hour) {
  const date = dateOf(hour);
  return date ? `${date.toISOString().slice(0, 10)} ${clock(date)}` : number(hour, 2);
}

/** An instant where there is little room. */
function shortInstant(hour) {
  const date = dateOf(hour);
  return date ? `${dayFormat.format(date)} ${clock(date)}` : number(hour, 2);
}

/** An instant for a sentence. */
const spoken = (hour) => (dateOf(hour) ? instant(hour) : `hour ${instant(hour)}`);

/** The heading of a column of instants. */
const timeHeading = (name) => (hasDates ? name : `${name} (h)`);

function multiples(step, from, to, offset = 0) {
  const first = Math.ceil((from - offset) / step);
  const length = Math.floor((to - offset) / step) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step + offset);
}

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

const valueTicks = (low, high, most) => multiples(roundStep((high - low) / most), low, high);

/** At most `most` ticks. With dates they fall on whole hours, midnights or Mondays. */
function timeTicks(from, to, most) {
  const least = (to - from) / Math.max(most, 1);
  const steps = [0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 96, 168, 336, 672];
  const step = steps.find((step) => step >= least) ?? 168 * roundStep(least / 168);
  const monday = hasDates ? (Date.UTC(1970, 0, 5) - startMs) / HOUR_MS : 0;
  return multiples(step, from, to, monday).map((hour) => {
    const date = dateOf(hour);
    if (!date) return { hour, text: `${number(hour, 2)} h` };
    return { hour, text: clock(date) === "00:00" ? dayFormat.format(date) : clock(date) };
  });
}
