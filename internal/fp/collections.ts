// Helpers for lists.

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupByName<T extends { readonly name: string }>(
  items: readonly T[],
): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    if (!groups.has(item.name)) groups.set(item.name, []);
    groups.get(item.name)!.push(item);
  }
  return groups;
}
