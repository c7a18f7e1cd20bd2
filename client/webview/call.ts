/** The options of the call at the cursor. */
import type { CallView, OptionGroup, OptionInfo, Problem, SetOption } from "../../server/src/protocol";
import type { FromPage } from "../src/panel/messages";
import { breakable, button, docsLink, h, icon, keyName, note, section, type Child } from "./dom";
import { optionText } from "./option";

type Send = (message: FromPage) => void;

export function renderCall(call: CallView, filter: string, send: Send): Node {
  const { title, direction, location, link, problems, groups } = call;
  const line = `Line ${location.range.start.line + 1}`;
  const words = filter.toLowerCase().split(/\s+/);
  const passes = ({ key, description = "" }: OptionInfo | SetOption): boolean =>
    words.every((word) => `${key} ${description}`.toLowerCase().includes(word));
  const shown = groups
    .map((group) => ({
      ...group,
      set: group.set.filter(passes),
      missing: group.missing.filter(passes),
      others: group.others.filter(passes),
    }))
    .filter(({ set, missing, others }) => set.length + missing.length + others.length > 0);

  // What is written comes first, so that a long list of one map's options hides nothing of another's.
  const heading = (group: OptionGroup, state: string): string =>
    groups.length > 1 ? `${state} · ${group.title}` : state;
  const addable = (group: OptionGroup, options: readonly OptionInfo[], className: string): Node[] =>
    options.map((option) => addRow(group, option, className, send));
  return h(
    "article",
    "",
    h(
      "header",
      "",
      h("h2", "", title, " ", direction && h("span", "badge", direction)),
      h(
        "p",
        "links",
        button(
          "link",
          `Go to the call on ${line.toLowerCase()}`,
          () => send({ kind: "reveal", location }),
          line,
        ),
        docsLink(link),
      ),
    ),
    ...problems.map((problem) => problemRow(problem, send)),
    ...shown.map((group) =>
      section(
        heading(group, "Set"),
        group.set.map((option) => setRow(option, send)),
      ),
    ),
    ...shown.map((group) => section(heading(group, "Missing"), addable(group, group.missing, "missing"))),
    groups.some(({ complete }) => !complete) &&
      note("More options may be set where Glue Lens can't see them."),
    ...shown.map((group) => section(heading(group, "Available"), addable(group, group.others, ""))),
    shown.length === 0 &&
      note(groups.length === 0 ? "No options are known for this call." : "No option of this call matches."),
  );
}

function setRow({ key, value, location, description, problems }: SetOption, send: Send): Node {
  const row = button(
    "row set",
    `Go to ${key}`,
    () => send({ kind: "reveal", location }),
    icon(problems[0]?.severity ?? (description === undefined ? "unchecked" : "check")),
    h("span", "text", keyName(key), h("span", "value", value)),
  );
  const messages = problems.map((problem) => h("p", "finding", ...problemText(problem, send)));
  return h("div", "", row, ...messages);
}

function problemRow(problem: Problem, send: Send): Node {
  return h("div", "row problem", icon(problem.severity), h("span", "", ...problemText(problem, send)));
}

function problemText({ message, location, fixable }: Problem, send: Send): Child[] {
  const name = `Fix line ${location.range.start.line + 1}`;
  return [
    ...breakable(message),
    " ",
    fixable && button("link", name, () => send({ kind: "fix", location }), "Quick Fix…"),
  ];
}

function addRow({ id, canAdd }: OptionGroup, option: OptionInfo, className: string, send: Send): Node {
  const text = h("span", "text", ...optionText(option));
  if (!canAdd) return h("div", "row", text);
  const add = (): void => send({ kind: "add", group: id, key: option.key });
  return button(`row ${className}`, `Add ${option.key}`, add, icon("add"), text);
}
