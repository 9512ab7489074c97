// The job's form, from the sections that the server describes. It knows no kind.

import { button, byId, make, option, sign } from "./dom.js";
import { ask, say } from "./server.js";

const STRAY = "#stray";

export class Form {
  #element;
  #onChange;
  #draft;
  #boxes = new Map();

  constructor(element, onChange) {
    this.#element = element;
    this.#onChange = onChange;
    element.onsubmit = (event) => event.preventDefault();
  }

  /** Edits go straight into the draft. */
  show(sections, draft) {
    this.#draft = draft;
    this.#boxes.clear();
    const shown = sections.filter(({ key }) => key !== STRAY || draft.entries[STRAY]?.length);
    this.#element.replaceChildren(...shown.map((section) => this.#section(section)));
  }

  /** Gives them back, each named by its field's label, since the field may be out of sight. */
  showFaults(faults) {
    for (const [key, box] of this.#boxes) {
      const own = faults.filter(({ field }) => field === key).map(({ text }) => text);
      box.classList.toggle("invalid", own.length > 0);
      box.querySelector(".fault").textContent = own.join("\n");
      box.querySelector("input, select")?.setAttribute("aria-invalid", own.length > 0);
      if (own.length) box.closest("details")?.setAttribute("open", "");
    }
    const labelOf = (field) => this.#boxes.get(field)?.dataset.title;
    return faults.map(({ field, text }) => ({ text: [labelOf(field), text].filter(Boolean).join(": ") }));
  }

  /** The field in focus stays, even once it is emptied. */
  showRelevance({ hidden, required }) {
    for (const [key, box] of this.#boxes) {
      box.hidden = hidden.includes(key) && !box.contains(document.activeElement);
      if (key.includes(".")) continue;
      box.querySelector("label")?.classList.toggle("required", required.includes(key));
      byId(`field-${key}`)?.toggleAttribute("required", required.includes(key));
    }
    for (const section of this.#element.children) section.hidden = !section.querySelector(".field:not([hidden])");
  }

  focusFault() {
    this.#element.querySelector(".invalid :is(input:not([hidden]), select, button)")?.focus();
  }

  #section({ title, fields }) {
    const boxes = fields.map((field) => this.#box(field));
    if (!title) return make("fieldset", {}, boxes);
    const open = fields.some(({ key }) => this.#draft.entries[key]?.length);
    return make("details", { open }, make("summary", {}, title), boxes);
  }

  #box(field) {
    const id = `field-${field.key}`;
    const isGrid = field.control === "grid";
    const about = [field.help, isGrid && say("paste_rows")].filter(Boolean).join(". ");
    const key = field.key !== STRAY && make("code", {}, field.key);
    const box = make(
      "div",
      { className: isGrid ? "field wide" : "field", "data-key": field.key, "data-title": field.label },
      !isGrid && make("label", { htmlFor: id, className: field.required ? "required" : "" }, field.label),
      isGrid ? this.#grid(field) : field.control === "file" ? this.#file(field, id) : this.#plain(field, id),
      make("div", { className: "fault", id: `${id}-fault`, "aria-live": "polite" }),
      make("div", { className: "help", id: `${id}-help` }, key, about),
    );
    this.#boxes.set(field.key, box);
    return box;
  }

  #put(table, key, value) {
    if (value.length) table[key] = value;
    else delete table[key];
    this.#onChange();
  }

  #plain(field, id) {
    const described = { id, "aria-describedby": `${id}-fault ${id}-help`, required: field.required };
    const input = this.#input(field, this.#draft.entries, described);
    if (field.control !== "text" || !field.options.length) return input;
    // The input's own list shows only the names that match its text.
    const onchange = ({ target }) => {
      this.#put(this.#draft.entries, field.key, (input.value = target.value));
      target.value = "";
      input.focus();
    };
    const names = [make("option", { hidden: true }), ...field.options.map((pair) => option(...pair))];
    return make("div", { className: "offered" }, input, make("select", { onchange, tabIndex: -1, ariaHidden: true }, names));
  }

  #input(field, table, properties) {
    const value = table[field.key] ?? "";
    const common = { ...properties, oninput: ({ target }) => this.#put(table, field.key, target.value) };
    if (field.control === "choice") {
      const labels = new Map(field.options);
      const usual = labels.get(field.default) ?? field.default;
      const none = option("", usual ? say("by_default", { value: usual }) : "—");
      if (value && !labels.has(value)) labels.set(value, value); // another spelling, from a file
      const select = make("select", common, none, [...labels].map((pair) => option(...pair)));
      select.value = value;
      return select;
    }
    const input = make("input", { ...common, value, placeholder: field.default, spellcheck: false });
    if (field.options.length) input.setAttribute("list", suggestions(field.options));
    return input;
  }

  #file(field, id) {
    const { entries, files } = this.#draft;
    const row = make("div", { className: "file" });
    const picker = make("input", { type: "file", hidden: true });
    const rename = (name) => {
      this.#put(entries, field.key, name);
      draw();
      byId(id).focus();
    };
    const draw = () => {
      const name = entries[field.key];
      const stored = files[name] && { href: `/api/uploads/${files[name]}`, download: name };
      const choose = { id, title: say("choose_file") };
      row.replaceChildren(
        button(name || say("choose_file"), () => picker.click(), choose),
        ...(stored ? [make("a", { ...stored, className: "sign", title: say("save") }, "↓")] : []),
        ...(name ? [sign("×", say("remove_file"), () => rename(""))] : []),
        picker,
      );
    };
    picker.onchange = async () => {
      const [file] = picker.files;
      const { answer, faults } = await ask("uploads", file);
      picker.value = "";
      if (faults) return this.showFaults(faults.map((fault) => ({ ...fault, field: field.key })));
      const name = nameFor(file, entries[field.key]);
      files[name] = answer;
      rename(name);
    };
    draw();
    return row;
  }

  #grid(field) {
    const { columns } = field;
    const rows = this.#draft.entries[field.key] ?? [];
    const body = make("tbody");
    const line = (row, index) => {
      const cells = columns.map((column, place) => {
        const onpaste = (event) => paste(event, index, place);
        const label = `${column.label} ${index + 1}`;
        return make("td", {}, this.#input(column, row, { "aria-label": label, onpaste }));
      });
      const remove = sign("×", say("remove_row"), () => {
        rows.splice(index, 1);
        redraw(index - 1, 0);
      });
      return make("tr", {}, make("th", {}, `${index + 1}`), cells, make("td", {}, remove));
    };
    const redraw = (index, place) => {
      body.replaceChildren(...rows.map(line));
      this.#put(this.#draft.entries, field.key, rows);
      (body.rows[Math.max(index, 0)]?.cells[place + 1].firstChild ?? add).focus();
    };
    const paste = (event, index, place) => {
      const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
      if (!/[\t\n]/.test(text)) return;
      event.preventDefault();
      text.split(/\r?\n/).forEach((cells, down) => {
        const row = (rows[index + down] ??= {});
        const fitting = cells.split("\t").slice(0, columns.length - place);
        fitting.forEach((cell, across) => (row[columns[place + across].key] = cell.trim()));
      });
      redraw(index, place);
    };
    const add = button(`+ ${say("add_row")}`, () => redraw(rows.push({}) - 1, 0), { className: "add" });
    body.append(...rows.map(line));
    const captions = columns.map(({ key, label, help }) => make("th", { title: `${key} ${help}` }, label));
    const head = make("thead", {}, make("tr", {}, make("th"), captions, make("th")));
    return make("div", { className: "grid" }, make("table", { "aria-label": field.label }, head, body), add);
  }
}

/** A job keeps the path by which it names this file, unless that leads out of its folder. */
export function nameFor(file, named = "") {
  const steps = named.trim().split(/[\\/]/);
  const isInside = steps[0] !== "" && !steps.includes("..") && !named.includes(":");
  return isInside && steps.at(-1) === file.name ? named.trim() : file.name;
}

const lists = new Map();

function suggestions(options) {
  const key = JSON.stringify(options);
  if (!lists.has(key)) {
    lists.set(key, `suggestions-${lists.size}`);
    const items = options.map(([value, label]) => option(value, label === value ? "" : label));
    document.body.append(make("datalist", { id: lists.get(key) }, items));
  }
  return lists.get(key);
}
