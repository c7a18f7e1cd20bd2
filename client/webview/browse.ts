/** Renders the catalog browser: the search results, and a page for each connector or format. */
import type { SearchResults, Subject, SubjectPage } from "../../server/src/protocol";
import { button, docsLink, h, icon, note, prose, section, type Child } from "./dom";
import { optionText } from "./option";

type Open = (id: string | undefined) => void;

const MAX_OWNERS = 6;

export function renderSearchResults({ subjects, options, omitted }: SearchResults, open: Open): Child[] {
  const subjectRow = ({ id, name, title, section: kind }: Subject): Node =>
    button("row subject", `${kind}: ${name}`, () => open(id), h("span", "", title), h("span", "facts", name));
  const ownerLink = ({ id, name, section: kind }: Subject): Node =>
    button("link", `${kind}: ${name}`, () => open(id), name);
  const optionRows = options.map(({ owners, ...option }) => {
    const more = owners.length > MAX_OWNERS && h("span", "facts", `and ${owners.length - MAX_OWNERS} more`);
    const links = h("span", "links", ...owners.slice(0, MAX_OWNERS).map(ownerLink), more);
    return h("div", "row", h("span", "text", ...optionText(option), links));
  });
  return [
    ...[...new Set(subjects.map((subject) => subject.section))].map((title) =>
      section(title, subjects.filter((subject) => subject.section === title).map(subjectRow)),
    ),
    section("Options", optionRows),
    omitted > 0 && note(`${omitted} more options match. Add a word to narrow the search.`),
    subjects.length + options.length === 0 && note("Nothing matches."),
  ];
}

export function renderSubject(page: SubjectPage, open: Open, insert: () => void): Child[] {
  const rows = page.options.map((option) => h("div", "row", h("span", "text", ...optionText(option))));
  return [
    button("row back", "Back to the list", () => open(undefined), icon("back"), "Back"),
    h(
      "header",
      "",
      h("h2", "", page.title),
      h("p", "links", h("code", "", page.name), docsLink(page.link)),
      h("p", "", ...prose(page.description)),
      page.hasCall && button("primary", "Insert a complete call at the cursor", insert, "Insert Call"),
    ),
    section("Options", rows) || note("It takes no options."),
  ];
}
