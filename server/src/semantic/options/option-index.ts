/** The keys of a list of scopes in one direction, indexed for lookup. */
import { CONNECTORS } from "../../catalog/connectors";
import { FORMATS } from "../../catalog/formats";
import { appliesTo, constraintsOf, optionsOf } from "../../catalog/lookup";
import type { AbsentOption, Constraint, Direction, Option, Scope } from "../../catalog/types";

type Index<Item> = ReadonlyMap<string, readonly [Item, ...Item[]]>;

/** All indexes are by lower-case key. */
export interface Vocabulary {
  readonly scopes: readonly Scope[];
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

const cache = new WeakMap<readonly Scope[], Map<Direction | undefined, Vocabulary>>();

export function vocabularyOf(scopes: readonly Scope[], direction: Direction | undefined): Vocabulary {
  const byDirection = cache.get(scopes) ?? new Map<Direction | undefined, Vocabulary>();
  const vocabulary = byDirection.get(direction) ?? build(scopes, direction);
  cache.set(scopes, byDirection.set(direction, vocabulary));
  return vocabulary;
}

function build(scopes: readonly Scope[], direction: Direction | undefined): Vocabulary {
  const options = optionsOf(scopes, direction);
  const speculative = new Set(scopes.flatMap((scope) => (scope.speculative ? scope.options : [])));
  const others = scopes.flatMap((scope) => scope.options.filter((option) => !appliesTo(option, direction)));
  const absent = scopes.flatMap((scope) => (scope.absent ?? []).filter((item) => appliesTo(item, direction)));
  return {
    scopes,
    direction,
    options,
    suggestible: options.filter((option) => !speculative.has(option) || option.key.includes(".")),
    constraints: constraintsOf(scopes, direction),
    known: index(options, (option) => [...spellingsOf(option), ...(option.unconfirmedAliases ?? [])]),
    wrongNames: index(options, ({ wrongNames = [] }) => wrongNames),
    otherDirection: index(others, spellingsOf),
    absent: index(absent, ({ keys }) => keys),
    passesThrough: scopes.some(
      ({ passesThrough, passesThroughAs }) =>
        passesThrough === true || (passesThroughAs !== undefined && passesThroughAs === direction),
    ),
    passesPrefixes: scopes.flatMap(({ passesPrefixes = [] }) =>
      passesPrefixes.map((text) => text.toLowerCase()),
    ),
    caseSensitive: scopes.some((scope) => scope.caseSensitive),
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
    ].flatMap(([of, { name, hidden, scopes }]) =>
      scopes.flatMap(({ options, speculative }) =>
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
    [...new Set([...CONNECTORS, ...FORMATS].flatMap(({ scopes }) => scopes))].flatMap(({ options }) =>
      options.filter(({ secret }) => secret),
    ),
    spellingsOf,
  );
  return secretKeys.has(key.toLowerCase());
}
