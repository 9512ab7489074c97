// The specification, the report and the list of files of a built set.

import { warningsOf } from "./design.js";
import { make } from "./dom.js";
import { figure, say } from "./server.js";

export function specificationOf({ tables }) {
  const line = (tag, cells) =>
    make("tr", {}, cells.map(({ text, is_number }) => make(tag, { className: is_number ? "number" : "" }, text)));
  const card = ({ title, rows: [head = [], ...rows] }) => {
    const captions = head.map(({ text }, column) => ({ text, is_number: rows.some((row) => row[column].is_number) }));
    const table = make("table", {}, line("th", captions), rows.map((row) => line("td", row)));
    return make("section", { className: "card" }, make("h2", {}, title), table);
  };
  return make("div", { className: "document" }, make("p", {}, tables[0].heading), tables.map(card));
}

export const reportOf = (set) =>
  make("iframe", { src: set.url("report.html"), sandbox: "allow-same-origin", title: say("tab_report") });

export function filesOf(set) {
  const line = ({ name, size }) =>
    make(
      "tr",
      {},
      make("td", {}, make("a", { href: set.url(name), download: name.split("/").pop() }, name)),
      make("td", { className: "number" }, say("kilobytes", { size: figure(Math.ceil(size / 1024)) })),
    );
  const zip = { id: "zip", className: "button primary", href: `/api/builds/${set.id}/set.zip`, download: `${set.name}.zip` };
  return make(
    "div",
    { className: "document narrow" },
    !set.ok && make("p", { className: "banner bad" }, say("report_only")),
    warningsOf(set),
    make("p", {}, make("a", zip, say("download_all"))),
    set.ok && set.revision > 0 && make("iframe", { id: "changes", src: set.url("changes.html"), sandbox: "allow-same-origin", title: say("revise") }),
    make("section", { className: "card" }, make("table", {}, set.files.map(line))),
  );
}
