// What has been typed, by the id of each good. The rows on the page are only a view of it.

export const CONFLICT = "!conflict";

export class Answers extends EventTarget {
  #texts;

  constructor(texts) {
    super();
    this.#texts = new Map(Object.entries(texts));
  }

  get(id) {
    return this.#texts.get(id) ?? "";
  }

  entries() {
    return [...this.#texts];
  }

  // All but the conflicts of interest.
  wishes() {
    return this.entries().filter(([, text]) => text !== CONFLICT);
  }

  // An empty text takes the answer away.
  update(changes) {
    const ids = [];
    for (const [id, text] of changes) {
      if (text === this.get(id)) continue;
      if (text === "") this.#texts.delete(id);
      else this.#texts.set(id, text);
      ids.push(id);
    }
    if (ids.length) this.dispatchEvent(new CustomEvent("change", { detail: ids }));
  }

  onChange(listener) {
    this.addEventListener("change", (event) => listener(event.detail));
  }

  toJSON() {
    return Object.fromEntries(this.#texts);
  }
}
