"use strict";
const PAGE = 200;
const form = document.querySelector("form");
const statusLine = document.getElementById("status");
const views = [...document.querySelectorAll(".view")];

/* One section. Its rows past the first few arrive as the text of a noscript element. */
class List {
  constructor(section) {
    this.section = section;
    this.shown = section.querySelector(".rows");
    this.later = section.querySelector("noscript");
    this.rows = [...this.shown.children];
    this.first = this.limit = this.rows.length;
    this.count = section.querySelector(".count");
    this.total = this.count.textContent;
    this.more = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: "Show more",
      hidden: !this.later,
    });
    this.more.addEventListener("click", () => this.showMore());
    section.append(this.more);
    this.shortcut = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: section.querySelector("h3").firstChild.textContent.split(":")[0].trim(),
    });
    this.shortcut.addEventListener("click", () => {
      section.scrollIntoView();
      section.tabIndex = -1;
      section.focus({ preventScroll: true });
    });
  }

  allRows() {
    if (this.later) {
      const template = document.createElement("template");
      template.innerHTML = this.later.textContent;
      this.rows = this.rows.concat([...template.content.firstElementChild.children]);
      this.later = null;
    }
    return this.rows;
  }

  filter(accepts) {
    if (!accepts && !this.matches) return 0;
    this.matches = accepts && this.allRows().filter(accepts);
    this.limit = this.first;
    this.draw();
    return this.matches?.length;
  }

  showMore() {
    const next = this.limit;
    this.limit += PAGE;
    this.draw();
    const row = this.shown.children[next];
    row.tabIndex = -1;
    row.focus();
  }

  draw() {
    const rows = this.matches ?? this.allRows();
    const hidden = rows.length - this.limit;
    this.shown.replaceChildren(...rows.slice(0, this.limit));
    this.more.hidden = hidden <= 0;
    this.more.textContent = `Show more (${hidden.toLocaleString("en")} left)`;
    this.count.textContent = this.matches ? `${rows.length.toLocaleString("en")} of ${this.total}` : this.total;
    this.section.hidden = this.shortcut.hidden = Boolean(this.matches) && !rows.length;
  }
}

const lists = [...document.querySelectorAll(".list")].map((section) => new List(section));
const changeLists = lists.filter((list) => views[0].contains(list.section));
if (changeLists.some((list) => list.later)) {
  const contents = Object.assign(document.createElement("div"), { className: "contents" });
  contents.append(...changeLists.map((list) => list.shortcut));
  views[0].prepend(contents);
}

const texts = new WeakMap();

function textOf(row) {
  if (!texts.has(row)) {
    const links = [...row.querySelectorAll("a")].map((link) => link.getAttribute("href"));
    texts.set(row, [row.textContent, ...links].join(" ").toLowerCase());
  }
  return texts.get(row);
}

function currentFilter() {
  const words = form.elements.search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const choices = [...form.querySelectorAll("select")].filter((select) => select.value);
  if (!words.length && !choices.length) return null;
  return (row) =>
    choices.every(({ name, value }) => row.dataset[name]?.split(" ").includes(value)) &&
    words.every((word) => textOf(row).includes(word));
}

function applyFilter() {
  const accepts = currentFilter();
  const visible = lists.filter((list) => !list.section.closest(".view").hidden);
  const found = visible.reduce((sum, list) => sum + list.filter(accepts), 0);
  statusLine.textContent = !accepts ? "" : found === 1 ? "1 match" : `${found.toLocaleString("en")} matches`;
}

function showView(hash) {
  const chosen = views.find((view) => `#${view.id}` === hash) ?? views[0];
  for (const view of views) view.hidden = view !== chosen;
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#${chosen.id}`;
  applyFilter();
}

let typing;
form.addEventListener("input", (event) => {
  clearTimeout(typing);
  const slow = event.target.name === "search" && lists.some((list) => list.later || list.rows.length > PAGE);
  if (slow) typing = setTimeout(applyFilter, 150);
  else applyFilter();
});
form.addEventListener("submit", (event) => event.preventDefault());
document.querySelector("nav").addEventListener("click", (event) => {
  if (!event.target.hash) return;
  event.preventDefault();
  history.replaceState(null, "", event.target.hash);
  showView(event.target.hash);
});
addEventListener("hashchange", () => showView(location.hash));
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input")) return;
  event.preventDefault();
  form.elements.search.focus();
});

document.body.classList.add("scripted");
form.hidden = false;
showView(location.hash);
