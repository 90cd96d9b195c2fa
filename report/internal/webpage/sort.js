"use strict";
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });

// Numbers come before texts, and empty cells last, whichever way the sort runs.
const kind = cell => cell.dataset.key ? 0 : cell.textContent ? 1 : 2;

function sortBy(table, header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = table.tBodies[0];
  body.append(...[...body.rows].sort((x, y) => {
    const a = x.cells[header.cellIndex], b = y.cells[header.cellIndex];
    return kind(a) - kind(b) || sign * (kind(a) ? collator.compare(a.textContent, b.textContent) : a.dataset.key - b.dataset.key);
  }));
}

for (const table of document.querySelectorAll("table.sortable")) {
  for (const header of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    button.addEventListener("click", () => sortBy(table, header));
    header.append(button);
  }
}
