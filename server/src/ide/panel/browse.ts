/** The catalog as a list to search, with no script in view. */
import { CONNECTORS } from "../../catalog/connectors";
import { DATA_FRAME_SOURCES } from "../../catalog/dataframes";
import { FORMATS } from "../../catalog/formats";
import { optionsOf } from "../../catalog/lookup";
import { CATALOG_READ, CATALOG_WRITE } from "../../catalog/option-groups";
import type { Connector, Direction, Format, Option, OptionGroup } from "../../catalog/types";
import { describeType } from "../reference/descriptions";
import { optionInfo, type OptionInfo } from "./option-info";

export interface Subject {
  readonly id: string;
  readonly section: string;
  readonly name: string;
  readonly title: string;
}

export interface SubjectPage extends Subject {
  readonly description: string;
  readonly link: string;
  readonly options: readonly OptionInfo[];
}

export interface Matches {
  readonly subjects: readonly Subject[];
  readonly options: readonly (OptionInfo & { readonly owners: readonly Subject[] })[];
  readonly omitted: number;
}

interface Listed {
  readonly subject: Subject;
  readonly facts: Connector | Format;
}

const MAX_OPTIONS = 40;

const CATALOG = { section: "Data Catalog", name: "from_catalog" };

export const CATALOG_TABLE_ID = `${CATALOG.section}/${CATALOG.name}`;

function list(section: string, all: readonly (Connector | Format)[]): Listed[] {
  return all
    .filter(({ hidden }) => !hidden)
    .map((facts) => ({
      facts,
      subject: { id: `${section}/${facts.name}`, section, name: facts.name, title: facts.title },
    }));
}

function catalogTable(direction: Direction, optionGroups: readonly OptionGroup[]): Format {
  return {
    name: CATALOG.name,
    title: "Data Catalog table",
    description: "The table's definition names the store. These keys go in the call's additional options.",
    source: optionGroups[0]?.options[0]?.source ?? "",
    directions: [direction],
    optionGroups,
  };
}

const LISTED: readonly Listed[] = [
  ...list("Connectors", CONNECTORS),
  ...list(CATALOG.section, [catalogTable("source", CATALOG_READ), catalogTable("sink", CATALOG_WRITE)]),
  ...list("Formats", FORMATS),
  ...list("DataFrame sources", DATA_FRAME_SOURCES),
];

function listedFor(direction: Direction): Listed[] {
  return LISTED.filter(({ facts }) => facts.directions.includes(direction));
}

function offered({ optionGroups }: Connector | Format, direction: Direction): Option[] {
  return optionsOf(optionGroups, direction).filter(({ hidden }) => !hidden);
}

export function connectorOf(id: string, direction: Direction): Connector | undefined {
  const facts = listedFor(direction).find(({ subject }) => subject.id === id)?.facts;
  return CONNECTORS.find((connector) => connector === facts);
}

/** Required options come first. */
export function subjectPage(id: string, direction: Direction): SubjectPage | undefined {
  const listed = listedFor(direction).find(({ subject }) => subject.id === id);
  if (listed === undefined) return undefined;
  const { subject, facts } = listed;
  const options = offered(facts, direction)
    .map((option) => optionInfo(option, facts.optionGroups, direction))
    .sort((a, b) => Number(b.required !== undefined) - Number(a.required !== undefined));
  return { ...subject, description: facts.description, link: facts.source, options };
}

/** Every word must occur. Matches in a name come before those in a description. */
export function search(text: string, direction: Direction): Matches {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const hits = (...texts: readonly string[]): string[] => {
    const all = texts.join(" ").toLowerCase();
    return words.filter((word) => all.includes(word));
  };
  const listed = listedFor(direction);
  const subjects = listed
    .filter(
      ({ facts }) =>
        hits(facts.name, facts.title, facts.description, ...(facts.wrongNames ?? [])).length === words.length,
    )
    .map(({ subject }) => subject);

  // Many connectors share one option, which is then listed once.
  const found = new Map<
    string,
    { option: Option; optionGroups: readonly OptionGroup[]; owners: Subject[] }
  >();
  for (const { subject, facts } of words.length > 0 ? listed : []) {
    for (const option of offered(facts, direction)) {
      const own = [option.key, option.description, describeType(option.type), ...(option.wrongNames ?? [])];
      if (hits(...own).length === 0 || hits(...own, facts.name, facts.title).length < words.length) continue;
      const id = `${option.key} ${option.description}`;
      const match = found.get(id) ?? { option, optionGroups: facts.optionGroups, owners: [] };
      match.owners.push(subject);
      found.set(id, match);
    }
  }
  const keyScore = ({ key }: Option): number => hits(key).length + Number(words.includes(key.toLowerCase()));
  const options = [...found.values()]
    .sort((a, b) => keyScore(b.option) - keyScore(a.option))
    .slice(0, MAX_OPTIONS)
    .map(({ option, optionGroups, owners }) => ({ ...optionInfo(option, optionGroups, direction), owners }));
  return { subjects, options, omitted: found.size - options.length };
}
