"use strict";

// The table of UEs draws only a page of the rows that match the search.
const table = document.getElementById("ues");
const pageSize = 50;

function setUpTable() {
  const heads = [...table.tHead.rows[0].cells];
  const troubleColumn = heads.findIndex((head) => head.textContent === "troubles");
  const search = document.getElementById("search");
  const more = document.getElementById("more");
  const rows = JSON.parse(document.getElementById("ue-rows").textContent).map((texts) => {
    const cells = texts.map((text) => (text === "." ? "0" : text));
    return { cells, text: cells.join(" ").toLowerCase(), troubles: cells[troubleColumn].split(" ").filter(Boolean) };
  });
  let limit = pageSize;

  function matches(row, word) {
    return word.startsWith("trouble:") ? row.troubles.includes(word.slice(8)) : row.text.includes(word);
  }

  function drawRow(row) {
    const line = document.createElement("tr");
    row.cells.forEach((text, column) => {
      const cell = line.insertCell();
      cell.className = heads[column].className;
      if (column !== troubleColumn) {
        cell.textContent = text;
        return;
      }
      for (const number of row.troubles) {
        cell.append(Object.assign(document.createElement("a"), { href: `#trouble-${number}`, textContent: number }));
      }
    });
    return line;
  }

  function draw() {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = rows.filter((row) => words.every((word) => matches(row, word)));
    table.tBodies[0].replaceChildren(...found.slice(0, limit).map(drawRow));
    more.hidden = found.length <= limit;
    document.getElementById("shown").textContent =
      found.length > limit ? `The first ${limit} of ${found.length}` : `${found.length} of ${rows.length}`;
  }

  function sortBy(column) {
    const sign = heads[column].ariaSort === "ascending" ? -1 : 1;
    const compare = new Intl.Collator("en", { numeric: true }).compare;
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    heads[column].ariaSort = sign > 0 ? "ascending" : "descending";
    rows.sort((a, b) => sign * compare(a.cells[column], b.cells[column]));
    draw();
  }

  heads.forEach((head, column) => head.addEventListener("click", () => sortBy(column)));
  search.addEventListener("input", () => {
    limit = pageSize;
    draw();
  });
  more.addEventListener("click", () => {
    limit += 10 * pageSize;
    draw();
  });
  draw();
}

if (table) setUpTable();
