// Ties the page together: the job being edited, its preview, and the set last built from it.

import { discardBuild, runBuild } from "./build.js";
import { designOf, statusOf } from "./design.js";
import { filesOf, reportOf, specificationOf } from "./documents.js";
import { byId, download, make, option } from "./dom.js";
import { Form, nameFor } from "./form.js";
import { ModelView } from "./model.js";
import { ask, language, say, speak } from "./server.js";
import { SheetView } from "./sheets.js";
import { NAMES, Tabs } from "./tabs.js";

const TYPING_PAUSE_MS = 150;
const STARTER = "#starter";

let contents; // the kinds and formats
let job; // the draft, its file's name, and its entries as last opened or saved
let set = null;
let starting; // the sample last asked for
let typing = 0;
let preview = "idle"; // or running, or overtaken by an edit
const extras = new Set();
const form = new Form(byId("form"), edited);
const tabs = new Tabs(showOutdated);

const order = () => ({ draft: job.draft, documents: byId("documents").value, extras: [...extras].sort() });
const isChanged = () => JSON.stringify(job.draft.entries) !== job.saved;
const mayReplace = () => !isChanged() || confirm(say("discard"));

function warn(faults = []) {
  byId("alerts").hidden = !faults.length;
  byId("alerts").textContent = faults.map(({ text }) => text).join("\n");
}

async function answerTo(...request) {
  const { answer, faults } = await ask(...request);
  if (faults) warn(faults);
  return answer;
}

function showOutdated() {
  byId("outdated").hidden = !set || tabs.current === "design" || set.order === JSON.stringify(order());
}

function showName() {
  byId("job-name").textContent = `${job.name}.toml${isChanged() ? " •" : ""}`;
  document.title = `${job.name} – kmdraft`;
  try {
    sessionStorage.job = JSON.stringify(job); // survives a reload
  } catch {
    sessionStorage.removeItem("job");
  }
}

function edited() {
  showName();
  showOutdated();
  byId("status").ariaBusy = true;
  if (preview === "running") preview = "overtaken";
  clearTimeout(typing);
  typing = setTimeout(refresh, TYPING_PAUSE_MS);
}

/** One preview runs at a time, and only that of the latest entries is shown. */
async function refresh() {
  if (preview !== "idle") return void (preview = "overtaken");
  let reply;
  do {
    clearTimeout(typing);
    preview = "running";
    const { answer: relevance } = await ask("relevance", job.draft);
    if (relevance && preview === "running") form.showRelevance(relevance);
    reply = await ask("preview", job.draft);
  } while (preview === "overtaken");
  preview = "idle";
  const { answer, faults = [] } = reply;
  warn(form.showFaults(faults));
  const faulty = make("button", { className: "pill bad", onclick: () => form.focusFault() }, say("faulty"));
  byId("status").replaceChildren(...(answer ? statusOf(answer) : [faulty]));
  byId("status").ariaBusy = false;
  byId("panel-design").classList.toggle("stale", !answer);
  if (answer) byId("panel-design").replaceChildren(designOf(answer));
  else byId("panel-design").querySelector(".hint")?.remove();
}

async function showJob() {
  const shown = job;
  const { kind } = job.draft;
  const sections = await answerTo(`kinds/${kind}/form`);
  if (!sections || shown !== job) return;
  form.show(sections, job.draft);
  byId("kind").value = kind;
  const { samples } = contents.kinds.find(({ name }) => name === kind);
  byId("sample").replaceChildren(
    make("option", { value: "", hidden: true }, say("start_from")),
    option(STARTER, say("starter")),
    ...samples.map(({ name, about }) => make("option", { value: name, title: about }, name)),
  );
  showName();
  refresh();
}

function load(draft, name) {
  job = { draft, name, saved: JSON.stringify(draft.entries) };
  byId("panel-design").replaceChildren(make("p", { className: "hint" }, say("designing")));
  byId("status").replaceChildren();
  byId("status").ariaBusy = true;
  if (preview === "running") preview = "overtaken";
  byId("cancel").click(); // a build of the earlier job
  showSet(null);
  return showJob();
}

async function start(kind, sample) {
  const path = (starting = `kinds/${kind}/start?sample=${encodeURIComponent(sample)}`);
  byId("build").disabled = byId("status").ariaBusy = true;
  const draft = await answerTo(path);
  if (path !== starting) return;
  byId("build").disabled = byId("status").ariaBusy = false;
  if (draft) await load(draft, sample === STARTER ? kind : sample);
}

async function openFiles(files) {
  const jobs = files.length === 1 ? files : files.filter(({ name }) => /\.toml$/i.test(name));
  if (jobs.length !== 1) return warn([{ text: say("no_job") }]);
  const draft = await answerTo("open", jobs[0]);
  if (!draft || !mayReplace()) return;
  for (const [key, named] of Object.entries(draft.entries)) {
    const file = typeof named === "string" && files.find(({ name }) => name === named.split(/[\\/]/).pop());
    const digest = file && (await answerTo("uploads", file));
    if (digest) draft.files[(draft.entries[key] = nameFor(file, named))] = digest;
  }
  await load(draft, jobs[0].name.replace(/\.\w+$/, ""));
}

async function save() {
  const entries = JSON.stringify(job.draft.entries);
  const text = await answerTo("text", job.draft);
  if (!text) return;
  download(`${job.name}.toml`, text);
  job.saved = entries;
  showName();
}

function extraFormats() {
  const box = ({ name, title }) => {
    const onchange = ({ target }) => {
      if (target.checked) extras.add(name);
      else extras.delete(name);
      showOutdated();
    };
    return make("label", {}, make("input", { type: "checkbox", checked: extras.has(name), onchange }), title);
  };
  return make("section", { className: "card extras" }, make("h2", {}, say("also_write")), contents.extra_formats.map(box));
}

function showSet(built) {
  if (set && set !== built) discardBuild(set.id);
  set = built;
  const files = () => {
    const view = filesOf(set);
    view.append(extraFormats());
    return view;
  };
  tabs.offer({
    sheets: set?.sheets.length && (() => new SheetView(set).element),
    model: set?.has_model && (() => new ModelView(set).element),
    specification: set?.tables.length && (() => specificationOf(set)),
    report: set && (() => reportOf(set)),
    files: set && files,
  });
}

async function build(revision = {}) {
  if (!byId("running").hidden) return;
  const [built, ordered] = [job, JSON.stringify(order())];
  const { answer, faults } = await runBuild({ ...order(), ...revision });
  if (built !== job) return answer && discardBuild(answer.id);
  if (faults) {
    warn(form.showFaults(faults));
    form.focusFault();
  }
  if (!answer) return;
  warn(form.showFaults([]));
  showSet({ ...answer, name: archiveName(answer), order: ordered });
  if (answer.revision && answer.ok) tabs.select("files");
  else if (tabs.current === "design" || !answer.ok) tabs.select(answer.sheets.length ? "sheets" : "report");
}

function archiveName({ designation, revision }) {
  const name = designation.replace(/[\\/:*?"<>|]/g, "_") || job.name;
  return revision ? say("revision_name", { name, n: revision }) : name;
}

function askForRevision() {
  byId("earlier").required = !set;
  byId("revision").returnValue = "";
  byId("revision").showModal();
}

/** Of the chosen archive, or else of the set that is shown. */
async function revise() {
  if (byId("revision").returnValue !== "issue") return;
  const shown = () => fetch(`/api/builds/${set.id}/set.zip`).then((reply) => reply.blob());
  const earlier = await answerTo("uploads", byId("earlier").files[0] ?? (await shown()));
  if (!earlier) return;
  const before = set;
  await build({ earlier, revise: byId("reason").value, permit: byId("permit").value, clouds: byId("clouds").checked });
  if (set !== before) byId("revision").firstElementChild.reset();
}

async function translate(chosen) {
  const { answer, faults } = await speak(chosen);
  if (faults) return warn(faults);
  contents = answer;
  document.documentElement.lang = byId("language").value = language;
  for (const element of document.querySelectorAll("[data-word], [data-label]")) {
    const { word, label, about, keys } = element.dataset;
    if (word) element.textContent = say(word);
    if (label) element.ariaLabel = say(label);
    if (about) element.title = `${say(about)} (${keys})`;
  }
  const families = [...new Set(contents.kinds.map(({ family }) => family))];
  const kindsOf = (label) => contents.kinds.filter(({ family }) => family === label);
  const group = (label) => make("optgroup", { label }, kindsOf(label).map(({ name, title }) => option(name, title)));
  byId("kind").replaceChildren(...families.map(group));
}

function shortcut(event) {
  const [tab, isControl] = [NAMES[event.code.match(/^Digit(\d)$/)?.[1] - 1], event.ctrlKey || event.metaKey];
  const target = { Enter: "build", NumpadEnter: "build", KeyS: "save", KeyO: "open" }[event.code];
  if (event.altKey === isControl || !(isControl ? target : tab)) return;
  event.preventDefault();
  if (isControl) return byId(target).click();
  tabs.select(tab);
  (byId(`panel-${tabs.current}`).querySelector("[tabindex]") ?? byId(`tab-${tabs.current}`)).focus();
}

function listen() {
  byId("kind").onchange = ({ target }) => (mayReplace() ? start(target.value, STARTER) : (target.value = job.draft.kind));
  byId("sample").onchange = ({ target }) => (mayReplace() ? start(job.draft.kind, target.value) : (target.value = ""));
  byId("open").onclick = () => byId("job-file").click();
  byId("job-file").onchange = ({ target }) => openFiles([...target.files]).then(() => (target.value = ""));
  byId("save").onclick = save;
  byId("build").onclick = () => build();
  byId("revise").onclick = askForRevision;
  byId("revision").onclose = revise;
  byId("documents").onchange = showOutdated;
  byId("language").onchange = async ({ target }) => {
    await translate((localStorage.language = target.value));
    showSet(set);
    showJob();
  };
  document.onkeydown = shortcut;
  document.ondragover = (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  };
  document.ondrop = (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  };
  window.onbeforeunload = () => isChanged() || undefined;
}

const asked = new URLSearchParams(location.search).get("lang");
const preferred = asked ?? localStorage.language ?? (navigator.language.startsWith("en") ? "en" : "ru");
if (asked === "en") byId("documents").value = asked;
await translate(preferred === "en" ? "en" : "ru");
tabs.offer({ design: () => "" });
job = JSON.parse(sessionStorage.job ?? "null");
if (contents.kinds.some(({ name }) => name === job?.draft.kind)) await showJob();
else await start(contents.kinds[0].name, STARTER);
listen();
