// Small behaviours that any page can ask for with a data attribute.

async function copyText(button) {
  const source = document.querySelector(button.dataset.copy);
  const status = document.getElementById("announcements");
  try {
    await navigator.clipboard.writeText(source.value ?? source.textContent.trim());
    button.textContent = status.textContent = "Copied";
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost.
    if (source.select) source.select();
    else getSelection().selectAllChildren(source);
    button.textContent = status.textContent = "Selected: now copy it";
  }
}

document.addEventListener("click", (event) => {
  const copy = event.target.closest("[data-copy]");
  if (copy) copyText(copy);
  if (event.target.closest("[data-print]")) window.print();
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
});

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (event.key === "Escape" && menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

// A double click on a form with data-once sends it once. A stopped request can be sent again later.
const RESEND_MS = 5000;

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!("once" in form.dataset)) return;
  if (form.ariaBusy) return event.preventDefault();
  form.ariaBusy = "true";
  setTimeout(() => (form.ariaBusy = null), RESEND_MS);
});

addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[data-once]")) form.ariaBusy = null;
});

// data-when="name=a,b" shows a part of a form only while the choice `name` is a or b.
function showRelevantParts() {
  for (const part of document.querySelectorAll("[data-when]")) {
    const [name, values] = part.dataset.when.split("=");
    const chosen = values.split(",").includes(part.closest("form").elements[name].value);
    part.hidden = !chosen && !part.querySelector(".errorlist");
  }
}

showRelevantParts();
document.addEventListener("change", showRelevantParts);

// A new time-zone field starts at the browser's own zone.
for (const select of document.querySelectorAll("select[data-local-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}

document.querySelector("[data-form-errors]")?.focus();
