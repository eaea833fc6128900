export const number = (value) => value.toLocaleString("en-GB");

export const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;

// For searching: "Élan" is found by "elan".
export const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function announce(text) {
  document.getElementById("announcements").textContent = text;
}

export const copyOf = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);
