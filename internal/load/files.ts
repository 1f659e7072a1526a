// What is wrong with the .env files themselves, and with the references between their lines.
import { environmentUses, type Use } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import { type Found, isFault, type Sources, textOf } from "../sources/open.ts";
import { lookUpName } from "../sources/precedence.ts";
import type { Detail, Finding, Line, Reading } from "./findings.ts";

/** A value stops at its first denied reference. This lists the others too, each of them once. */
export function withDeniedReferences(findings: readonly Finding[], sources: Sources): Finding[] {
  const visited = new Set<Entry>();
  let isReported = false;
  return findings.flatMap((finding): Finding | Finding[] => {
    if (finding.type !== "denied reference") return finding;
    const denied = environmentUses(finding.entry, sources.links, visited).flatMap(
      (use): Finding[] => {
        const answer = sources.environment.get(use.reference.name);
        return isFault(answer) && answer.type === "denied"
          ? [{ ...finding, use, by: answer.by }]
          : [];
      },
    );
    // A permission may have been granted since, and the load must still say why it failed.
    const listed = denied.length > 0 || isReported ? denied : [finding];
    isReported = true;
    return listed;
  });
}

export function unreadFiles({ files }: Sources): Finding[] {
  return files.flatMap(({ path, failure, isRequired }): Finding[] => {
    const isSkipped = !failure || failure.type === "absent" && !isRequired;
    return isSkipped ? [] : [{ type: "unread file", path, failure }];
  });
}

/** Lines that are refused for more than their own value, and that no variable has reported. */
export function unrecognisedLines(
  { files, links }: Sources,
  reported: readonly Finding[],
  readsAllKeys: boolean,
): Finding[] {
  const covered = new Set(reported.map((finding) => "entry" in finding && finding.entry));
  return files.flatMap(({ entries }) => entries).flatMap((entry): Finding[] => {
    const { refusal } = entry;
    if (!refusal || refusal.affects === "value" || covered.has(entry)) return [];
    const hidesReadKey = readsAllKeys && refusal.affects === "key" &&
      links.latest.get(entry.key) === entry;
    const type = refusal.affects === "file" || hidesReadKey ? "blocking line" : "skipped line";
    return [{ type, entry, message: refusal.message }];
  });
}

/** An entry's place, without its value. */
export function lineOf({ file, line }: Entry): Line {
  return { file, line };
}

/** A reference sees only earlier lines, so it misses a later file that sets the name again. */
function staleness({ reference, entry }: Use, sources: Sources): Detail | undefined {
  const { links, taken } = sources;
  const used = links.target.get(reference);
  const later = links.latest.get(reference.name);
  // With `override`, a reference that no earlier line answers falls back on the environment.
  const isFromEnvironment = !used && Boolean(taken.get(reference));
  if (!later || later === entry) return undefined;
  if (later.file === (used ?? entry).file && !isFromEnvironment) return undefined;
  const now = textOf(lookUpName(reference.name, sources));
  if (!now || now === taken.get(reference)) return undefined;
  return {
    type: "stale reference",
    key: later.key,
    used: isFromEnvironment ? "environment" : used && lineOf(used),
    later: lineOf(later),
  };
}

/** For each name and alias of a variable that was read under another name: what was found. */
function winnersOver(readings: readonly Reading[]): Map<string, Found> {
  return new Map(readings.flatMap(({ variable, found }) => {
    const names = [variable.name, ...variable.options.aliases ?? []];
    return found ? names.filter((name) => name !== found.name).map((name) => [name, found]) : [];
  }));
}

export function staleReferences(readings: readonly Reading[], sources: Sources): Finding[] {
  const { links, taken } = sources;
  const winners = winnersOver(readings);

  /** A reference sees one name, so it misses the alias or the `NAME_FILE` that has beaten it. */
  function bypass({ reference, entry }: Use): Detail | undefined {
    const winner = winners.get(reference.name);
    const isBypassed = winner && winner.entry !== entry && links.target.has(reference) &&
      winner.text !== taken.get(reference);
    return isBypassed
      ? { type: "bypassed reference", key: reference.name, winner: winner.name }
      : undefined;
  }

  const visited = new Set<Entry>();
  return readings.flatMap(({ variable, found }) => {
    const uses = found?.entry ? environmentUses(found.entry, links, visited) : [];
    return uses.filter(({ reference }) => taken.has(reference)).flatMap((use): Finding[] => {
      const detail = bypass(use) ?? staleness(use, sources);
      return detail ? [{ ...detail, variable, at: { name: use.entry.key, entry: use.entry } }] : [];
    });
  });
}
