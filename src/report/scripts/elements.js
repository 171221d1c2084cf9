// Builds the page's elements. Names only ever become text nodes or attribute values, never markup.

const byId = (id) => document.getElementById(id);

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (name === "style") Object.assign(element.style, value);
    else if (value != null && value !== false) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) element.append(child);
  }
  return element;
}

/** An HTML element. An attribute that is a function listens to the event of its name. */
const html = (tag, attributes = {}, ...children) =>
  build(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function fill(id, ...children) {
  byId(id).replaceChildren();
  return build(byId(id), {}, children);
}

const option = (text, value) => html("option", { value }, text);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const highest = (items, of, floor) => items.reduce((most, item) => Math.max(most, of(item)), floor);
const lowest = (items, of, ceiling) => -highest(items, (item) => -of(item), -ceiling);
