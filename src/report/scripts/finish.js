// Lists the sections, and redraws for another width or for paper.

const sections = [...document.querySelectorAll("section[data-name]:not([hidden])")];
fill(
  "contents",
  sections.map((section) => html("a", { href: `#${section.id}` }, section.dataset.name)),
);

new ResizeObserver(
  ([
    {
      contentRect: { width },
    },
  ]) => {
    // Drawing changes the page's height, which must not happen while sizes are being reported.
    if (width !== state.width) requestAnimationFrame(() => update({ width }));
  },
).observe(document.body);
addEventListener("beforeprint", () => update({ printing: true }));
addEventListener("afterprint", () => update({ printing: false }));
