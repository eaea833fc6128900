// Choosing goods by searching. The choice is kept as a JSON list in one hidden field.

for (const picker of document.querySelectorAll("[data-picker]")) {
  const field = picker.querySelector("input[type=hidden]");
  const search = picker.querySelector("input[type=search]");
  const chosen = new Set(JSON.parse(field.value));

  function chip(name) {
    const button = document.createElement("button");
    button.type = "button";
    button.className = "small";
    button.textContent = `${name} ×`;
    button.ariaLabel = `Remove ${name}`;
    button.addEventListener("click", () => change(() => chosen.delete(name), `Removed ${name}`));
    const item = document.createElement("li");
    item.append(button);
    return item;
  }

  function show() {
    picker.querySelector("[data-chosen]").replaceChildren(...[...chosen].map(chip));
    for (const button of picker.querySelectorAll("[data-add]")) {
      button.hidden = chosen.has(JSON.parse(button.dataset.add));
    }
  }

  function change(edit, announcement) {
    edit();
    field.value = JSON.stringify([...chosen]);
    document.getElementById("announcements").textContent = announcement;
    show();
    search.focus();
  }

  picker.addEventListener("click", (event) => {
    if (!event.target.dataset.add) return;
    const name = JSON.parse(event.target.dataset.add);
    change(() => chosen.add(name), `Added ${name}`);
  });
  picker.addEventListener("htmx:afterSwap", show);
  show();
}
