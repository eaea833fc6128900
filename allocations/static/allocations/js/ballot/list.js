// The goods, searched and filtered, and put on the page a batch at a time.

import { copyOf, counted, folded, number } from "./text.js";

const BATCH = 150;

export class GoodsList {
  #rows = new Map();
  #problems = {};

  constructor(form, sheet, answers, paint) {
    Object.assign(this, { sheet, answers, paint });
    this.element = form.querySelector(".goods");
    this.filters = form.querySelector(".filters");
    this.more = form.querySelector(".more");
    this.goods = sheet.sections.flatMap((section) =>
      section.goods.map((good) => {
        const text = folded(`${good.name} ${good.description} ${section.title}`);
        return { ...good, section, text };
      }),
    );

    this.filters?.addEventListener("input", () => this.filter());
    this.more.addEventListener("click", () => this.#showMore()?.querySelector("input, button").focus());
    this.element.addEventListener("input", ({ target }) => {
      const unticked = target.type === "checkbox" && !target.checked;
      answers.update([[target.closest(".good-row").dataset.good, unticked ? "" : target.value]]);
    });
    answers.onChange((ids) => {
      for (const id of ids) delete this.#problems[id];
      this.#repaint(sheet.kind === "ranking" ? this.#rows.keys() : ids);
    });
    this.filter();
  }

  filter() {
    const control = (name) => this.filters?.querySelector(`[data-filter=${name}]`);
    const words = folded(control("text")?.value ?? "").split(/\s+/);
    const category = control("category")?.value;
    const state = control("state")?.value;
    this.matches = this.goods.filter(
      (good) =>
        words.every((word) => good.text.includes(word)) &&
        (!category || good.section.categories.includes(category)) &&
        (!state || (state === "answered") === (this.answers.get(good.id) !== "")),
    );
    this.#rows.clear();
    this.element.replaceChildren();
    this.#showMore();
    const found = this.filters?.querySelector(".found");
    if (found) found.textContent = this.#found();
  }

  // Bring one good onto the page, wherever in the list it is, and put the cursor there.
  reveal(id) {
    const good = this.goods.find((good) => good.id === id);
    if (!good) return;
    if (!this.#rows.has(id)) {
      for (const control of this.filters.querySelectorAll("[data-filter]")) control.value = "";
      this.filters.querySelector("[data-filter=text]").value = good.name;
      this.filter();
      while (!this.#rows.has(id)) this.#showMore();
    }
    this.#rows.get(id).querySelector("input:checked, input[type=text], button").focus();
  }

  mark(problems) {
    this.#problems = problems;
    this.#repaint(this.#rows.keys());
  }

  remove(ids) {
    if (!ids.length) return;
    this.goods = this.goods.filter((good) => !ids.includes(good.id));
    this.answers.update(ids.map((id) => [id, ""]));
    this.filter();
  }

  #found() {
    const { good, goods } = this.sheet.words;
    const all = counted(this.goods.length, good, goods);
    if (this.matches.length === this.goods.length) return all;
    if (this.matches.length) return `${number(this.matches.length)} of ${all}`;
    return `None of the ${all} matches. Try fewer words, or show them all.`;
  }

  #showMore() {
    const start = this.#rows.size;
    const batch = this.matches.slice(start, start + BATCH);
    batch.forEach((good, offset) => {
      if (good.section !== this.matches[start + offset - 1]?.section) this.#addSection(good.section);
      this.element.lastElementChild.querySelector("ul").append(this.#row(good));
    });
    this.#repaint(batch.map((good) => good.id));
    const left = this.matches.length - this.#rows.size;
    this.more.hidden = left === 0;
    this.more.textContent = `Show ${Math.min(left, BATCH)} more (${number(left)} not shown)`;
    return this.#rows.get(batch[0]?.id);
  }

  #addSection({ title, limit }) {
    const section = copyOf("row-template");
    section.querySelector("ul").replaceChildren();
    section.querySelector(".title").textContent = title;
    section.querySelector(".limit").textContent = limit;
    if (!title) section.querySelector("header").remove();
    this.element.append(section);
  }

  #row(good) {
    const row = document.getElementById("row-template").content.querySelector("li").cloneNode(true);
    for (const element of [row, ...row.querySelectorAll("*")]) {
      for (const attribute of element.attributes) attribute.value = attribute.value.replaceAll("{id}", good.id);
    }
    row.querySelector(".name").textContent = good.name;
    row.querySelector(".description").textContent = good.description;
    row.querySelector(".facts-line").textContent = good.facts;
    this.#rows.set(good.id, row);
    return row;
  }

  #repaint(ids) {
    for (const id of ids) {
      const row = this.#rows.get(id);
      if (!row) continue;
      row.classList.toggle("answered", this.answers.get(id) !== "");
      row.querySelector(".problem").textContent = this.#problems[id] ?? "";
      row.querySelector("input[type=text]")?.setAttribute("aria-invalid", id in this.#problems);
      this.paint(row, this.answers.get(id));
    }
  }
}
