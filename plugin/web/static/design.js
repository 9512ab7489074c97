// The preview: the scheme, the results and each element's governing check.

import { make, svgFrom } from "./dom.js";
import { say } from "./server.js";

export function statusOf({ ok, ratio, mass }) {
  const item = (id, word, value) =>
    value && make("span", { className: "figure" }, make("small", {}, say(word)), make("b", { id }, value));
  const verdict = make("span", { className: `pill ${ok ? "good" : "bad"}` }, say(ok ? "passed" : "failed"));
  return [item("mass", "steel_mass", mass), item("ratio", "ratio", ratio), verdict].filter(Boolean);
}

export function designOf(preview) {
  const [scheme, ...others] = preview.pictures.map(picture);
  const values = preview.values.map(([name, value]) => row(cell(name), cell(value, "number")));
  const captions = ["element", "governing", "ratio"].map((word) => make("th", {}, say(word)));
  const checks = make("table", {}, row(...captions, make("th")), preview.checks.map(check));
  return make(
    "div",
    { className: "design" },
    make("p", { className: `banner ${preview.ok ? "good" : "bad"}` }, preview.verdict),
    warningsOf(preview),
    scheme,
    make(
      "div",
      { className: "columns" },
      card("results", make("table", {}, values)),
      preview.checks.length > 0 && card("utilisation", checks),
    ),
    others,
    preview.not_checked.length > 0 && card("not_checked", list(preview.not_checked)),
  );
}

export function warningsOf({ guesses, warnings }) {
  const banner = (word, ...content) => make("div", { className: "banner", "aria-label": say(word) }, content);
  const others = warnings.filter((warning) => !guesses.includes(warning));
  return [
    guesses.length > 0 && banner("guesses", make("b", {}, say("guesses")), list(guesses)),
    others.length > 0 && banner("warnings", list(others)),
  ];
}

const list = (items) => make("ul", {}, items.map((item) => make("li", {}, item)));
const row = (...cells) => make("tr", {}, cells);
const cell = (content, className = "") => make("td", { className }, content);
const card = (word, content) => make("section", { className: "card" }, make("h2", {}, say(word)), content);

function picture({ caption, svg }) {
  const drawing = svgFrom(svg);
  drawing.style.maxWidth = `${drawing.viewBox.baseVal.width * 6}px`; // keeps letters of a sane size
  return make("figure", { className: "card" }, make("figcaption", {}, caption), drawing);
}

function check({ element, title, clause, ratio, figure, remedy }) {
  const level = ratio > 1 ? "over" : ratio > 0.85 ? "high" : ratio > 0.5 ? "usual" : "low";
  const bar = make("span", { className: level });
  bar.style.width = `${Math.min(ratio, 1) * 100}%`;
  const what = [title, " ", make("small", {}, clause), remedy && make("div", { className: "fault" }, remedy)];
  return row(cell(element), cell(what), cell(figure, "number"), cell(make("span", { className: "gauge" }, bar)));
}
