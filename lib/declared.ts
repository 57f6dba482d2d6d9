// Joins what the core and the features each declare by name, such as their jobs.
import type { Feature } from "./feature";

export type Declared<Value> = readonly [owner: string, byName: Record<string, Value> | undefined];

export const CORE = "the core";

/** What an error calls a feature. One without a `name` is known by its first tab, or else by its place in the list. */
export function describeFeature({ name, tabs, accountTabs }: Feature, index: number) {
  const known = name ?? tabs?.[0]?.path ?? accountTabs?.[0]?.href.split("/").at(-1);
  return known ? `the feature "${known}"` : `feature number ${index + 1} in lib/features.ts`;
}

/** Throws if a name is declared twice, since the last would silently take the place of the first. */
export function joinDeclared<Value>(kind: string, declared: Declared<Value>[]): Record<string, Value> {
  const owners = new Map<string, string>();
  for (const [owner, byName = {}] of declared)
    for (const name of Object.keys(byName)) {
      const first = owners.get(name);
      if (first)
        throw new Error(
          `The ${kind} "${name}" is declared ${first === owner ? `twice by ${owner}` : `by both ${first} and ${owner}`}. Rename one.`,
        );
      owners.set(name, owner);
    }
  return Object.assign({}, ...declared.map(([, byName]) => byName));
}
