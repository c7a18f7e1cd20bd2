import type { Connector, Constraint, Direction, Format, Option, Scope } from "./types";

/** With no direction given, everything applies. */
export function appliesTo(
  item: { readonly direction?: Direction },
  direction: Direction | undefined,
): boolean {
  return direction === undefined || item.direction === undefined || item.direction === direction;
}

export function canBeUsed(subject: Connector | Format, direction: Direction | undefined): boolean {
  return (
    direction === undefined || subject.directionsAreFinal !== true || subject.directions.includes(direction)
  );
}

/** Where two scopes list one key, the earlier scope's entries are the ones returned. */
export function optionsOf(scopes: readonly Scope[], direction: Direction | undefined): Option[] {
  const taken = new Set<string>();
  return scopes.flatMap((scope) => {
    const options = scope.options.filter((option) => appliesTo(option, direction) && !taken.has(option.key));
    for (const { key } of options) taken.add(key);
    return options;
  });
}

export function constraintsOf(scopes: readonly Scope[], direction: Direction | undefined): Constraint[] {
  return scopes.flatMap(({ constraints = [] }) => constraints.filter((item) => appliesTo(item, direction)));
}
