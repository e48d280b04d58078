// What a clerk has typed and not sent outlasts Back, a reload and a change of language. It stays in the tab.
"use strict";

const isTick = (control) => control.type === "checkbox" || control.type === "radio";
const keyOf = (control) => [control.form?.getAttribute("id"), control.name, isTick(control) && control.value].join("|");
const valueOf = (control) => (isTick(control) ? control.checked : control.value);

function defaultOf(control) {
  if (control.options) return ([...control.options].find((option) => option.defaultSelected) ?? control.options[0])?.value;
  return isTick(control) ? control.defaultChecked : control.defaultValue;
}

// A form that sends itself on each change holds nothing unsent.
const controlsIn = (part) =>
  [...part.querySelectorAll("form:not([data-auto]) :is(input, select, textarea)[name]:not([type=hidden], [type=password], [type=file])")];
const changedIn = (part) => controlsIn(part).filter((control) => valueOf(control) !== defaultOf(control));
const draftOf = (controls) => Object.fromEntries(controls.map((control) => [keyOf(control), valueOf(control)]));

function restore(part, draft) {
  for (const control of controlsIn(part)) {
    const value = draft[keyOf(control)];
    if (value === undefined || value === valueOf(control) || control.disabled) continue;
    control[isTick(control) ? "checked" : "value"] = value;
    for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }
}

{
  const main = document.querySelector("main");
  // The steps of a form share an address, and differ in what they were served with.
  const served = JSON.stringify(controlsIn(main).map((control) => [keyOf(control), defaultOf(control)]));
  const page = location.pathname + " " + [...served].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)) | 0, 0);
  const switched = "other language";

  const take = (key) => {
    restore(main, JSON.parse(sessionStorage.getItem(key)) ?? {});
    sessionStorage.removeItem(key);
  };
  const keep = (key, controls) => {
    if (controls.length) sessionStorage.setItem(key, JSON.stringify(draftOf(controls)));
    else sessionStorage.removeItem(key);
  };
  const onLeaving = () => keep(page, changedIn(main));

  addEventListener("pagehide", onLeaving);
  addEventListener("submit", ({ target }) => {
    if (target.matches("#language")) keep(switched, controlsIn(main));
    if (target.matches("[action$='sign-out']")) {
      removeEventListener("pagehide", onLeaving);
      sessionStorage.clear();
    }
  });
  if (performance.getEntriesByType("navigation")[0]?.type !== "navigate") take(page);
  take(switched);
}
