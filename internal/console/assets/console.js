// Comforts only: every page and form works without this file.
"use strict";

// A form is sent once, however often its button is pressed.
addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.getAttribute("aria-busy")) return event.preventDefault();
  form.setAttribute("aria-busy", "true");
  setTimeout(() => form.removeAttribute("aria-busy"), 30000);
});
addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[aria-busy]")) form.removeAttribute("aria-busy");
});

addEventListener("change", ({ target }) => {
  if (target.form?.matches("[data-auto]")) target.form.requestSubmit();
  if (target.matches("[data-all]")) {
    for (const box of target.form.querySelectorAll("tbody [type=checkbox]:enabled:not([data-apart])")) box.checked = target.checked;
  }
});

addEventListener("keydown", (event) => {
  if (event.key === "/" && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    document.getElementById("q")?.select();
  }
});

// A link to a folded message unfolds it.
addEventListener("click", ({ target }) => {
  const anchor = target.closest("a[href^='#']");
  const folded = anchor && document.getElementById(decodeURIComponent(anchor.hash.slice(1)))?.closest("details");
  if (folded) folded.open = true;
});

for (const form of document.querySelectorAll("[data-drop]")) {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    form.elements.file.files = event.dataTransfer.files;
    form.requestSubmit();
  });
}

if (!isSecureContext) document.getElementById("insecure")?.removeAttribute("hidden");

// The part of a page marked data-live is fetched again every so many seconds. It is replaced when it
// has changed, but never under a clerk who is filling in a form or selecting text in it. What was typed stays.
function keepFresh(live) {
  const stamp = (element) => element.dataset.version ?? element.innerHTML;
  const busy = () =>
    live.querySelector(":popover-open, :is(input, select, textarea):focus, [aria-busy], :active") ||
    (!getSelection().isCollapsed && live.contains(getSelection().anchorNode));
  let shown = stamp(live);

  function replace(fresh) {
    shown = stamp(fresh);
    for (const open of live.querySelectorAll("details[id][open]")) fresh.querySelector("#" + CSS.escape(open.id))?.setAttribute("open", "");
    const focused = live.contains(document.activeElement) && document.activeElement.id;
    restore(fresh, draftOf(changedIn(live)));
    live.replaceWith(fresh);
    live = fresh;
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  async function refresh() {
    if (!document.hidden) {
      const text = await fetch(location.href).then((response) => response.text()).catch(() => "");
      const fresh = new DOMParser().parseFromString(text, "text/html").querySelector("[data-live]");
      document.getElementById("stale").hidden = Boolean(fresh);
      if (fresh && stamp(fresh) !== shown && !busy()) replace(fresh);
    }
    setTimeout(refresh, live.dataset.live * 1000);
  }
  setTimeout(refresh, live.dataset.live * 1000);
}
document.querySelectorAll("[data-live]").forEach(keepFresh);
