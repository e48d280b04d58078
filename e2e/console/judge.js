// What the walk asks of a page. It runs in the browser.
({
  // Puts another page in the place of this one, which is much quicker than to load it with its style sheet.
  async swap(path) {
    const page = new DOMParser().parseFromString(await (await fetch(path)).text(), "text/html");
    document.title = page.title;
    document.documentElement.lang = page.documentElement.lang;
    document.body.replaceWith(page.body);
  },

  // All that a clerk may read: folded parts, popovers, choices and tooltips too, but no EDIFACT, ID or typed text.
  said() {
    const foreign = "code, .id, .code, textarea, script, noscript, button[lang]";
    const lines = [document.title];
    const nodes = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (nodes.nextNode()) if (!nodes.currentNode.parentElement.closest(foreign)) lines.push(nodes.currentNode.data);
    for (const name of ["title", "placeholder", "aria-label", "alt", "data-label"]) {
      for (const element of document.querySelectorAll(`[${name}]`)) lines.push(element.getAttribute(name));
    }
    return [...new Set(lines.map((line) => line.trim().replace(/\s+/g, " ")).filter(Boolean))];
  },

  // Where the page scrolls sideways, or text is cut off or runs out of its box.
  misfits() {
    const found = new Set();
    const note = (what, element, text) =>
      found.add(`${what}: <${element.localName} class="${element.getAttribute("class") ?? ""}"> ${text.trim().slice(0, 80)}`);
    const shown = (element) => element.checkVisibility() && !element.closest(".unseen, .skip");
    const pen = document.createElement("canvas").getContext("2d");
    const range = document.createRange();

    function look(root) {
      if (document.documentElement.scrollWidth > document.documentElement.clientWidth) found.add("scrolls sideways");
      for (const element of [root, ...root.querySelectorAll(":not(option, svg *)")].filter(shown)) {
        const style = getComputedStyle(element);
        if (element.matches("select, input:not([type=checkbox], [type=radio], [type=file], [type=password])")) {
          const text = element.selectedOptions?.[0]?.text ?? (element.value || element.placeholder || "");
          const arrow = element.matches("select") && style.appearance !== "base-select" ? 20 : 0;
          const room = element.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) - arrow;
          const oneLine = element.clientHeight < 3 * parseFloat(style.fontSize);
          pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
          if (oneLine && pen.measureText(text).width > room + 1) note("cut off", element, text);
        } else if (style.overflow !== "visible" && element instanceof HTMLElement && !element.matches("input")) {
          const scrolls = ["auto", "scroll"].includes(style.overflowY);
          if (element.scrollWidth > element.clientWidth + 1 || (!scrolls && element.scrollHeight > element.clientHeight + 1)) {
            note("cut off", element, element.textContent);
          }
        }
      }
      // The room that an element has: what its own box and all around it leave.
      const rooms = new Map();
      function roomOf(box) {
        if (!rooms.has(box)) {
          const around = box === root ? { left: 0, right: innerWidth, box } : roomOf(box.parentElement);
          const { left, right } = ["inline", "contents"].includes(getComputedStyle(box).display) ? around : box.getBoundingClientRect();
          const tighter = left > around.left || right < around.right;
          rooms.set(box, tighter ? { left: Math.max(left, around.left), right: Math.min(right, around.right), box } : around);
        }
        return rooms.get(box);
      }
      const nodes = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
      while (nodes.nextNode()) {
        const node = nodes.currentNode;
        if (node.parentElement.localName === "option" || !node.data.trim() || !shown(node.parentElement)) continue;
        range.selectNodeContents(node);
        const text = range.getBoundingClientRect();
        // Blanks that are kept may hang past the end of a line.
        const slack = getComputedStyle(node.parentElement).whiteSpace === "pre-wrap" ? 10 : 1;
        const room = roomOf(node.parentElement);
        if (text.width && (text.right > room.right + slack || text.left < room.left - 1)) note("runs out", room.box, node.data);
      }
    }

    const folded = [...document.querySelectorAll("details:not([open])")];
    for (const details of folded) details.open = true;
    look(document.body);
    for (const details of folded) details.open = false;
    for (const popover of document.querySelectorAll("[popover]:not(:popover-open)")) {
      popover.showPopover();
      look(popover);
      popover.hidePopover();
    }
    return [...found];
  },
})
