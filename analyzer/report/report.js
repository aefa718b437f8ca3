"use strict";

// The list of results shows a page's worth of those that match the search.
const search = document.getElementById("search");
const rows = [...document.querySelectorAll("#results tbody tr")];
const pageSize = 25;

function showMatches() {
  const words = search.value.toLowerCase().split(/\s+/);
  let matches = 0;
  for (const row of rows) {
    const text = (row.searchText ??= [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase());
    row.hidden = !(words.every((word) => text.includes(word)) && ++matches <= pageSize);
  }
  document.getElementById("shown").textContent =
    matches > pageSize ? `The first ${pageSize} of ${matches}, worst first` : `${matches} of ${rows.length}`;
}

function reveal(id) {
  for (let node = document.getElementById(id); node; node = node.parentElement) {
    if (node.tagName === "DETAILS") node.open = true;
  }
}

if (search) {
  search.addEventListener("input", showMatches);
  showMatches();
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link) reveal(link.getAttribute("href").slice(1));
});
reveal(location.hash.slice(1));
