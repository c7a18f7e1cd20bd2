/** The page of the options view. It follows the cursor while that is in a call, and otherwise browses. */
import type { CallView, Direction } from "../../server/src/protocol";
import type { Browsing, FromPage, ToPage } from "../src/panel/messages";
import { renderMatches, renderSubject } from "./browse";
import { renderCall } from "./call";
import { button, h, note, present, type Child } from "./dom";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Browsing | undefined;
  setState(state: Browsing): void;
};

const host = acquireVsCodeApi();
const send = (message: FromPage): void => host.postMessage(message);

type Tab = "call" | Direction;

let calls: readonly CallView[] = [];
let filter = "";
let browsing: Browsing = host.getState() ?? { text: "", direction: "source" };
let tab: Tab = browsing.direction;
/** The user asked to search, so a call that is reported late must not take the view. */
let insists = false;
/** Only the answer to the latest question is drawn. */
let ticket = 0;
let catalog: Child[] = [];

const input = h("input", "");
const content = h("main", "");
const tabs = new Map<Tab, HTMLElement>([
  ["call", button("tab", "The call at the cursor", () => choose("call"), "This Call")],
  ["source", button("tab", "Browse what a job can read", () => choose("source"), "Sources")],
  ["sink", button("tab", "Browse what a job can write", () => choose("sink"), "Sinks")],
]);
document.body.append(h("nav", "", h("div", "tabs", ...tabs.values()), input), content);

function choose(chosen: Tab): void {
  tab = chosen;
  if (chosen !== "call") browse({ direction: chosen });
  draw();
  content.scrollTop = 0;
}

function browse(change: Partial<Browsing>): void {
  browsing = { ...browsing, ...change };
  host.setState(browsing);
  send({ kind: "browse", ticket: ++ticket, browsing });
}

function stops(): HTMLElement[] {
  return [...content.querySelectorAll<HTMLElement>("button, a")];
}

/** The stops of the arrow keys. Tab reaches the links between them. */
function rows(): HTMLElement[] {
  return [...content.querySelectorAll<HTMLElement>("button.row, .primary, .row .links button")];
}

function draw(): void {
  for (const [name, element] of tabs) element.setAttribute("aria-pressed", String(name === tab));
  input.placeholder = tab === "call" ? "Filter this call's options" : "Search connectors and options";
  input.ariaLabel = input.placeholder;
  const text = tab === "call" ? filter : browsing.text;
  if (input.value !== text) input.value = text;

  const focused = document.hasFocus() ? stops().find((stop) => stop === document.activeElement) : undefined;
  const views = calls.map((call) => renderCall(call, filter, send));
  const empty = note("Put the cursor in a Glue read or write, or in its options.");
  content.replaceChildren(...present(tab !== "call" ? catalog : views.length > 0 ? views : [empty]));
  if (focused === undefined) return;
  const successor = stops().find(({ title }) => title === focused.title) ?? stops()[0] ?? input;
  successor.focus({ preventScroll: true });
}

function follow(latest: readonly CallView[]): void {
  if (JSON.stringify(latest) === JSON.stringify(calls)) return;
  const identity = (list: readonly CallView[]): string =>
    list.map(({ title, location }) => `${title} ${location.uri} ${location.range.start.line}`).join();
  const moved = identity(latest) !== identity(calls);
  calls = latest;
  if (moved) filter = "";
  if (moved && !insists) choose(calls.length > 0 ? "call" : browsing.direction);
  else if (tab === "call") draw();
}

function showCatalog(answered: number, children: Child[]): void {
  if (answered !== ticket) return;
  catalog = children;
  if (tab === "call") return;
  draw();
  content.scrollTop = 0;
}

function receive(message: ToPage): void {
  const open = (id: string | undefined): void => browse({ id });
  switch (message.kind) {
    case "calls": {
      follow(message.calls);
      return;
    }
    case "matches": {
      showCatalog(message.ticket, renderMatches(message.matches, open));
      return;
    }
    case "subject": {
      const subject = { id: message.page.id, direction: browsing.direction };
      const insert = (): void => send({ kind: "insertCall", subject });
      showCatalog(message.ticket, renderSubject(message.page, open, insert));
      return;
    }
    case "failed": {
      showCatalog(message.ticket, [note("The server did not answer. Run Glue Lens: Restart Server.")]);
      return;
    }
    case "focus":
      insists = message.browse;
      if (message.browse) choose(browsing.direction);
      else if (calls.length > 0) choose("call");
      input.focus();
      input.select();
  }
}

/** The arrow keys run from the search box down the rows, as in a list. */
function step(event: KeyboardEvent): void {
  const offset = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (offset === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  const all = [input, ...stops()];
  const here = all.findIndex((stop) => stop === document.activeElement);
  const wanted = new Set([input, ...rows()]);
  const ahead = offset > 0 ? all.slice(here + 1) : all.slice(0, Math.max(here, 0)).reverse();
  const next = ahead.find((stop) => wanted.has(stop));
  // Past the last stop there may be text left to scroll to.
  if (next === undefined) return;
  event.preventDefault();
  next.focus();
}

input.spellcheck = false;
input.addEventListener("input", () => {
  if (tab !== "call") {
    browse({ text: input.value, id: undefined });
    return;
  }
  filter = input.value;
  draw();
  content.scrollTop = 0;
});
input.addEventListener("keydown", ({ key }) => {
  if (key === "Enter")
    rows()
      .find((row) => row.matches(":not(.back, .primary)"))
      ?.click();
});
document.addEventListener("keydown", step);
// The first click has moved the focus to the new value in the editor, and the second must not take it back.
content.addEventListener("mousedown", (event) => {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest("button"))
    event.preventDefault();
});
window.addEventListener("blur", () => (insists = false));
window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => receive(data));
send({ kind: "ready" });
choose(tab);
