import type { Connector, Constraint, Direction, Format, Option, OptionGroup } from "./types";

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
export function optionsOf(optionGroups: readonly OptionGroup[], direction: Direction | undefined): Option[] {
  const seen = new Set<string>();
  return optionGroups.flatMap((group) => {
    const options = group.options.filter((option) => appliesTo(option, direction) && !seen.has(option.key));
    for (const { key } of options) seen.add(key);
    return options;
  });
}

export function constraintsOf(
  optionGroups: readonly OptionGroup[],
  direction: Direction | undefined,
): Constraint[] {
  return optionGroups.flatMap(({ constraints = [] }) =>
    constraints.filter((item) => appliesTo(item, direction)),
  );
}
