/** The entry point of the options webview. It shows the call at the cursor, or else the catalog browser. */
import type { CallView, Direction } from "../../server/src/protocol";
import type { BrowseState, FromWebview, ToWebview } from "../src/panel/messages";
import { renderSearchResults, renderSubject } from "./browse";
import { renderCall } from "./call";
import { button, h, note, compact, type Child } from "./dom";

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): BrowseState | undefined;
  setState(state: BrowseState): void;
};

const host = acquireVsCodeApi();
const send = (message: FromWebview): void => host.postMessage(message);

type Tab = "call" | Direction;

let calls: readonly CallView[] = [];
let filter = "";
let browseState: BrowseState = host.getState() ?? { text: "", direction: "source" };
let tab: Tab = browseState.direction;
/** The user asked to search, so a late report of a call must not switch the tab. */
let searchRequested = false;
/** Only the response to the latest request is rendered. */
let requestId = 0;
let catalog: Child[] = [];

const input = h("input", "");
const content = h("main", "");
const tabs = new Map<Tab, HTMLElement>([
  ["call", button("tab", "The call at the cursor", () => selectTab("call"), "This Call")],
  ["source", button("tab", "Browse what a job can read", () => selectTab("source"), "Sources")],
  ["sink", button("tab", "Browse what a job can write", () => selectTab("sink"), "Sinks")],
]);
document.body.append(h("nav", "", h("div", "tabs", ...tabs.values()), input), content);

function selectTab(chosen: Tab): void {
  tab = chosen;
  if (chosen !== "call") browse({ direction: chosen });
  render();
  content.scrollTop = 0;
}

function browse(change: Partial<BrowseState>): void {
  browseState = { ...browseState, ...change };
  host.setState(browseState);
  send({ kind: "browse", requestId: ++requestId, browseState });
}

function focusableElements(): HTMLElement[] {
  return [...content.querySelectorAll<HTMLElement>("button, a")];
}

/** The elements that the arrow keys focus. Tab also reaches the links between them. */
function rows(): HTMLElement[] {
  return [...content.querySelectorAll<HTMLElement>("button.row, .primary, .row .links button")];
}

function render(): void {
  for (const [name, element] of tabs) element.setAttribute("aria-pressed", String(name === tab));
  input.placeholder = tab === "call" ? "Filter this call's options" : "Search connectors and options";
  input.ariaLabel = input.placeholder;
  const text = tab === "call" ? filter : browseState.text;
  if (input.value !== text) input.value = text;

  const focused = document.hasFocus()
    ? focusableElements().find((element) => element === document.activeElement)
    : undefined;
  const views = calls.map((call) => renderCall(call, filter, send));
  const empty = note("Put the cursor in a Glue read or write, or in its options.");
  content.replaceChildren(...compact(tab !== "call" ? catalog : views.length > 0 ? views : [empty]));
  if (focused === undefined) return;
  const successor =
    focusableElements().find(({ title }) => title === focused.title) ?? focusableElements()[0] ?? input;
  successor.focus({ preventScroll: true });
}

function updateCalls(latest: readonly CallView[]): void {
  if (JSON.stringify(latest) === JSON.stringify(calls)) return;
  const identity = (list: readonly CallView[]): string =>
    list.map(({ title, location }) => `${title} ${location.uri} ${location.range.start.line}`).join();
  const moved = identity(latest) !== identity(calls);
  calls = latest;
  if (moved) filter = "";
  if (moved && !searchRequested) selectTab(calls.length > 0 ? "call" : browseState.direction);
  else if (tab === "call") render();
}

function showCatalog(responseId: number, children: Child[]): void {
  if (responseId !== requestId) return;
  catalog = children;
  if (tab === "call") return;
  render();
  content.scrollTop = 0;
}

function receive(message: ToWebview): void {
  const open = (id: string | undefined): void => browse({ id });
  switch (message.kind) {
    case "calls": {
      updateCalls(message.calls);
      return;
    }
    case "matches": {
      showCatalog(message.requestId, renderSearchResults(message.matches, open));
      return;
    }
    case "subject": {
      const subject = { id: message.page.id, direction: browseState.direction };
      const insert = (): void => send({ kind: "insertCall", subject });
      showCatalog(message.requestId, renderSubject(message.page, open, insert));
      return;
    }
    case "failed": {
      showCatalog(message.requestId, [note("The server did not answer. Run Glue Lens: Restart Server.")]);
      return;
    }
    case "focus":
      searchRequested = message.browse;
      if (message.browse) selectTab(browseState.direction);
      else if (calls.length > 0) selectTab("call");
      input.focus();
      input.select();
  }
}

/** The arrow keys move the focus between the search box and the rows, as in a list. */
function moveFocus(event: KeyboardEvent): void {
  const offset = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (offset === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  const all = [input, ...focusableElements()];
  const here = all.findIndex((element) => element === document.activeElement);
  const targets = new Set([input, ...rows()]);
  const ahead = offset > 0 ? all.slice(here + 1) : all.slice(0, Math.max(here, 0)).reverse();
  const next = ahead.find((element) => targets.has(element));
  // After the last row the key keeps its default action, which scrolls to any remaining text.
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
  render();
  content.scrollTop = 0;
});
input.addEventListener("keydown", ({ key }) => {
  if (key === "Enter")
    rows()
      .find((row) => row.matches(":not(.back, .primary)"))
      ?.click();
});
document.addEventListener("keydown", moveFocus);
// The first click has moved the focus to the new value in the editor, and the second must not take it back.
content.addEventListener("mousedown", (event) => {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest("button"))
    event.preventDefault();
});
window.addEventListener("blur", () => (searchRequested = false));
window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => receive(data));
send({ kind: "ready" });
selectTab(tab);
