// The notes that only `check` asks for. Each may be intended, so a load does not make them.
import { assignedKeys, environmentUsesOf } from "../dotenv/expand.ts";
import type { Entry } from "../dotenv/scan.ts";
import type { Shape } from "../shape/public_types.ts";
import { namesOf, variablesIn } from "../shape/tree.ts";
import { isFault, type Sources, textOf } from "../sources/open.ts";
import { isSet, lookUp, lookUpName } from "../sources/precedence.ts";
import { unrecognisedLines } from "./files.ts";
import type { Finding } from "./findings.ts";
import { NearMisses } from "./near_misses.ts";
import { levelOf, listReadings, type Outcome } from "./outcome.ts";

/** The declared names, and the names that their values refer to. */
function findUsedNames(shape: Shape, { links }: Sources): Set<string> {
  const declared = variablesIn(shape).flatMap(namesOf);
  const referenced = environmentUsesOf(declared, links).map(({ reference }) => reference.name);
  return new Set([...declared, ...referenced]);
}

/** Why a key cannot be exported, if its line is the cause. */
function findRefusal(key: string, { passive }: Sources): string | undefined {
  const answer = lookUpName(key, passive);
  if (isFault(answer)) return "message" in answer ? answer.message : undefined;
  return answer?.text.includes("\0") ? "the value contains a NUL; remove that" : undefined;
}

function undeclaredKeys(used: ReadonlySet<string>, sources: Sources): Finding[] {
  const keys = assignedKeys(sources.links).filter((key) => !used.has(key));
  return keys.map((key) => ({
    type: "undeclared key",
    entry: sources.links.latest.get(key)!,
    message: findRefusal(key, sources),
  }));
}

/** Lines that a load skips with a warning, and that stop one that reads every key. */
function linesThatBlockExport(sources: Sources, reported: readonly Finding[]): Finding[] {
  return unrecognisedLines(sources, reported.filter(({ type }) => type !== "skipped line"), true)
    .flatMap((line) =>
      line.type === "blocking line" ? [{ type: "blocks export", entry: line.entry }] : []
    );
}

/** For each name that the files assign: the name in the environment that wins over it. */
function findOverriders(
  shape: Shape,
  used: ReadonlySet<string>,
  sources: Sources,
): Map<string, string> {
  const { environment, links } = sources;
  const assigned = (name: string) => Boolean(links.latest.get(name)?.text);
  const winners = new Map<string, string>();
  for (const name of [...used].filter(assigned)) {
    if (textOf(environment.get(name))) winners.set(name, name);
  }
  for (const variable of variablesIn(shape)) {
    const names = namesOf(variable).filter(assigned);
    if (names.length === 0) continue;
    const found = lookUp(variable, { ...sources.passive, inTurn: [environment] });
    if (isFault(found) || !found) continue;
    for (const name of names) {
      if (isSet(found, variable)) winners.set(name, found.name);
      else winners.delete(name);
    }
  }
  return winners;
}

function overriddenLines(shape: Shape, used: ReadonlySet<string>, sources: Sources): Finding[] {
  return [...findOverriders(shape, used, sources)].flatMap(([name, winner]): Finding[] => {
    const [live, ...filed] = sources.inTurn.map((source) => textOf(source.get(name)));
    if (winner === name && live === filed.find(Boolean)) return []; // Nothing is lost.
    return [{ type: "overridden line", entry: sources.links.latest.get(name)!, winner }];
  });
}

function typosInEnvironment(outcome: Outcome, shape: Shape, sources: Sources): Finding[] {
  const search = new NearMisses(shape, sources);
  return listReadings(outcome).flatMap(({ variable, found }): Finding[] => {
    const at = found ? undefined : search.inEnvironment(variable.name);
    return at ? [{ type: "typo in the environment", variable, at, key: at.name }] : [];
  });
}

function entryOf(finding: Finding): Entry | undefined {
  if ("at" in finding) return finding.at.entry;
  return "entry" in finding ? finding.entry : undefined;
}

export function findCheckNotes(outcome: Outcome, shape: Shape, sources: Sources): Finding[] {
  const used = findUsedNames(shape, sources);
  const onLines = [
    ...undeclaredKeys(used, sources),
    ...sources.override ? [] : overriddenLines(shape, used, sources),
  ];
  // A note of the load says more about its line than these do.
  const explained = new Set(
    outcome.findings.filter((it) => levelOf(it, false) === "note").map(entryOf),
  );
  const hasRefusal = (note: Finding) => "message" in note && Boolean(note.message);
  return [
    ...onLines.filter((note) => hasRefusal(note) || !explained.has(entryOf(note))),
    ...linesThatBlockExport(sources, outcome.findings),
    ...typosInEnvironment(outcome, shape, sources),
  ];
}
