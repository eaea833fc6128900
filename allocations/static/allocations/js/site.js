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

// data-when="name=a,b" shows a part of a form only while the choice `name` is a or b.
function showRelevantParts() {
  for (const part of document.querySelectorAll("[data-when]")) {
    const [name, values] = part.dataset.when.split("=");
    part.hidden = !values.split(",").includes(part.closest("form").elements[name].value);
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
