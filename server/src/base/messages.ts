/** Small pieces of wording that messages and hovers share. */
import { maskText } from "./secrets/masking";

const MAX_QUOTED = 100;
const MAX_LISTED = 7;

/** On one line and of bounded length, as it may be the user's text. */
export function quote(text: string): string {
  // A URL or a list of settings may hold a password.
  const safe = maskText(text);
  return JSON.stringify(safe.length > MAX_QUOTED ? `${safe.slice(0, MAX_QUOTED)}…` : safe);
}

function list(items: readonly string[], conjunction: string): string {
  const shown = items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED - 1), "others"] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1) ?? ""}`;
}

export function listOfChoices(items: readonly string[]): string {
  return list(items, "or");
}

export function listOfAll(items: readonly string[]): string {
  return list(items, "and");
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Catalog text marks code for hovers. Messages are plain text. */
export function toPlainText(markdown: string): string {
  return markdown.replace(/`([^`]*)`/g, "$1");
}
