/** The keys of a list of scopes in one direction, indexed for lookup. */
import { CONNECTORS } from "../../catalog/connectors";
import { FORMATS } from "../../catalog/formats";
import { appliesTo, constraintsOf, optionsOf } from "../../catalog/lookup";
import type { AbsentOption, Constraint, Direction, Option, OptionGroup } from "../../catalog/types";

type Index<Item> = ReadonlyMap<string, readonly [Item, ...Item[]]>;

/** All indexes are by lower-case key. */
export interface OptionIndex {
  readonly optionGroups: readonly OptionGroup[];
  readonly direction: Direction | undefined;
  readonly options: readonly Option[];
  /** The options that a slip can be a slip of. */
  readonly suggestible: readonly Option[];
  readonly constraints: readonly Constraint[];
  readonly known: Index<Option>;
  readonly wrongNames: Index<Option>;
  readonly otherDirection: Index<Option>;
  readonly absent: Index<AbsentOption>;
  readonly passesThrough: boolean;
  readonly passesPrefixes: readonly string[];
  readonly caseSensitive: boolean;
}

function index<Item>(items: readonly Item[], keysOf: (item: Item) => readonly string[]): Index<Item> {
  const result = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item).map((name) => name.toLowerCase()))) {
      const present = result.get(key);
      if (present === undefined) result.set(key, [item]);
      else present.push(item);
    }
  }
  return result;
}

export function spellingsOf({ key, aliases = [] }: Option): string[] {
  return [key, ...aliases];
}

const cache = new WeakMap<readonly OptionGroup[], Map<Direction | undefined, OptionIndex>>();

export function optionIndexOf(
  optionGroups: readonly OptionGroup[],
  direction: Direction | undefined,
): OptionIndex {
  const byDirection = cache.get(optionGroups) ?? new Map<Direction | undefined, OptionIndex>();
  const optionIndex = byDirection.get(direction) ?? build(optionGroups, direction);
  cache.set(optionGroups, byDirection.set(direction, optionIndex));
  return optionIndex;
}

function build(optionGroups: readonly OptionGroup[], direction: Direction | undefined): OptionIndex {
  const options = optionsOf(optionGroups, direction);
  const speculative = new Set(optionGroups.flatMap((group) => (group.speculative ? group.options : [])));
  const others = optionGroups.flatMap((group) =>
    group.options.filter((option) => !appliesTo(option, direction)),
  );
  const absent = optionGroups.flatMap((group) =>
    (group.absent ?? []).filter((item) => appliesTo(item, direction)),
  );
  return {
    optionGroups,
    direction,
    options,
    suggestible: options.filter((option) => !speculative.has(option) || option.key.includes(".")),
    constraints: constraintsOf(optionGroups, direction),
    known: index(options, (option) => [...spellingsOf(option), ...(option.unconfirmedAliases ?? [])]),
    wrongNames: index(options, ({ wrongNames = [] }) => wrongNames),
    otherDirection: index(others, spellingsOf),
    absent: index(absent, ({ keys }) => keys),
    passesThrough: optionGroups.some(
      ({ passesThrough, passesThroughAs }) =>
        passesThrough === true || (passesThroughAs !== undefined && passesThroughAs === direction),
    ),
    passesPrefixes: optionGroups.flatMap(({ passesPrefixes = [] }) =>
      passesPrefixes.map((text) => text.toLowerCase()),
    ),
    caseSensitive: optionGroups.some((group) => group.caseSensitive),
  };
}

export interface Owner {
  readonly of: "connection" | "format";
  readonly name: string;
  readonly option: Option;
  /** The pair is documented, so it is firm enough to name in a message. */
  readonly offered: boolean;
}

let owners: Index<Owner> | undefined;

/** Every connector and format that lists a key. */
export function ownersOf(key: string): readonly Owner[] {
  owners ??= index(
    [
      ...CONNECTORS.map((item) => ["connection", item] as const),
      ...FORMATS.map((item) => ["format", item] as const),
    ].flatMap(([of, { name, hidden, optionGroups }]) =>
      optionGroups.flatMap(({ options, speculative }) =>
        options.map((option) => ({ of, name, option, offered: !hidden && !option.hidden && !speculative })),
      ),
    ),
    ({ option }) => spellingsOf(option),
  );
  return owners.get(key.toLowerCase()) ?? [];
}

let secretKeys: Index<Option> | undefined;

/** Whether any connector or format keeps a secret under the key. */
export function isSecretAnywhere(key: string): boolean {
  secretKeys ??= index(
    [...new Set([...CONNECTORS, ...FORMATS].flatMap(({ optionGroups }) => optionGroups))].flatMap(
      ({ options }) => options.filter(({ secret }) => secret),
    ),
    spellingsOf,
  );
  return secretKeys.has(key.toLowerCase());
}
