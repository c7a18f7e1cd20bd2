/** Queries that filter catalog entries by direction. */
import type { Connector, Constraint, Direction, Format, Option, OptionGroup } from "./types";

/** Every item applies when the direction is unknown. */
export function appliesTo(
  item: { readonly direction?: Direction },
  direction: Direction | undefined,
): boolean {
  return direction === undefined || item.direction === undefined || item.direction === direction;
}

export function supportsDirection(subject: Connector | Format, direction: Direction | undefined): boolean {
  return (
    direction === undefined || subject.directionsAreFinal !== true || subject.directions.includes(direction)
  );
}

/** If two groups list the same key, only the earlier group's entries are returned. */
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
