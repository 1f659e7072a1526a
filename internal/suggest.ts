// Near misses of a name.

/** Whether `edits` insertions, deletions, changes or swaps of neighbours turn `a` into `b`. */
function within(edits: number, a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return true;
  if (edits === 0) return false;
  const skip = (i: number, j: number) => within(edits - 1, a.slice(same + i), b.slice(same + j));
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same];
  return skip(1, 1) || skip(1, 0) || skip(0, 1) || swapped && skip(2, 2);
}

/**
 * Only the words that differ count, and a short one may differ in one letter only. So `PROT` is a
 * slip for `PORT`, and `DB_HOST` is none for `DB_PORT`, nor `URL_2` for `URL_1`.
 */
function isSlip(name: string, other: string, edits: number): boolean {
  if (!within(edits, name, other)) return false;
  if (name === other) return true;
  if (name.replace(/_?\d+/g, "") === other.replace(/_?\d+/g, "")) return false;
  const others = other.split("_");
  const differing = name.split("_").filter((word) => !others.includes(word)).join("");
  if (differing === "") return within(1, name, other);
  return differing.length > 4 || differing.length > 1 && within(1, name, other);
}

/** Makes a search for the closest slip, which gives up after a million comparisons in all. */
export function nearMissFinder(): (name: string, others: readonly string[]) => string | undefined {
  let budget = 1_000_000;
  return (name, others) => {
    if ((budget -= others.length) < 0) return;
    const upper = name.toUpperCase();
    const near = (edits: number) => (other: string) => isSlip(upper, other.toUpperCase(), edits);
    const slips = others.filter(near(2));
    return slips.find(near(0)) ?? slips.find(near(1)) ?? slips[0];
  };
}
