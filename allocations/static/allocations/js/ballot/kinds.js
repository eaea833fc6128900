// For each kind of ballot: how a row shows its answer, and the running tally.
// A tally only guides; the server decides whether a ballot is accepted.

import { CONFLICT } from "./answers.js";
import { counted, number } from "./text.js";

// Returns what is left to show in `control`, which a conflict of interest switches off.
function paintConflict(row, control, answer) {
  const box = row.querySelector("[type=checkbox]");
  if (box) box.checked = control.disabled = answer === CONFLICT;
  return control.disabled ? "" : answer;
}

function paintField(row, answer) {
  const field = row.querySelector("input");
  const text = paintConflict(row, field, answer);
  if (field.value !== text) field.value = text;
}

// Nobody has to pick more than her conflicts of interest leave her.
const needed = (answers, required, size) =>
  Math.min(required, size - answers.entries().length + answers.wishes().length);

export const KINDS = {
  points: {
    paint: paintField,
    tally(answers, { budget }) {
      const amounts = answers.wishes().map(([, text]) => text.normalize("NFKC").trim()).filter(Boolean);
      const whole = amounts.filter((text) => /^\d+$/.test(text));
      const spent = whole.reduce((sum, text) => sum + Number(text), 0);
      const result = { done: spent / budget, text: `All ${counted(budget, "point")} spent`, tone: "good" };
      if (whole.length < amounts.length) return { ...result, text: "Points are whole numbers", tone: "bad" };
      if (spent > budget) return { ...result, text: `${counted(spent - budget, "point")} too many`, tone: "bad" };
      if (spent === budget) return result;
      return { ...result, text: `${number(budget - spent)} of ${counted(budget, "point")} left`, tone: "" };
    },
  },

  rating: {
    paint(row, text) {
      for (const choice of row.querySelectorAll("input")) choice.checked = choice.value === text;
    },
    tally(answers, { required, wanting, size }) {
      const texts = answers.entries().map(([, text]) => text);
      const missing = needed(answers, required, size) - texts.filter((text) => wanting.includes(text)).length;
      const text = `${number(texts.length)} of ${number(size)} rated`;
      if (missing <= 0) return { done: texts.length / size, text, tone: "good" };
      return { done: texts.length / size, text: `${text}; pick ${number(missing)} more that you want`, tone: "" };
    },
  },

  ranking: {
    paint(row, answer) {
      const text = paintConflict(row, row.querySelector("button"), answer);
      row.querySelector(".place").textContent = text && `Choice ${text}`;
      row.querySelector("button span").textContent = text ? "Remove" : "Add";
    },
    tally(answers, { required, most, size }) {
      const { length } = answers.wishes();
      const missing = needed(answers, required, size) - length;
      const done = length / most;
      if (length > most) return { done, text: `${length} ranked; remove ${length - most}`, tone: "bad" };
      if (missing > 0) return { done, text: `${length} ranked; add ${missing} more`, tone: "" };
      return { done, text: `${length} of ${most} ranked`, tone: "good" };
    },
  },

  appraisal: {
    paint: paintField,
    tally(answers, { size }) {
      const { length } = answers.entries();
      const tone = length === size ? "good" : "";
      return { done: length / size, text: `${number(length)} of ${number(size)} appraised`, tone };
    },
  },
};
