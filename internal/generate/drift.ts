// How a stored .env.example differs from a shape, in what it says and not in its words or layout.
// Nothing of the file but its keys is repeated, since someone may have filled in a secret.
import type { Decoded } from "../dotenv/decode.ts";
import { readSample, type SampleLine } from "../dotenv/sample.ts";
import { isKey } from "../dotenv/scan.ts";
import { groupByName } from "../fp/collections.ts";
import { asTyped, listedIn } from "../shape/describe.ts";
import type { VariableNode } from "../shape/nodes.ts";
import type { Shape } from "../shape/public_types.ts";
import { fallbackOf, fileNameOf, namesOf, variablesIn } from "../shape/tree.ts";
import { CONTINUATION, exampleText } from "./example.ts";
import { PHRASES, pointAbove } from "./phrases.ts";

/** What a file says of one name. */
interface Facts {
  readonly descriptions: Set<string>;
  /** "Required" or "Optional", for each declaration, and the modes in which it is optional. */
  readonly needs: Set<string>;
  /** By mode, and under "" for all modes. `null` is a default that is not shown. */
  readonly defaults: Map<string, Set<string | null>>;
  /** Its line gives it a value, so that a copy of the file would not use the default. */
  isFilledIn: boolean;
  line: SampleLine | undefined;
}

/** The variables of a shape, by name. */
type Declarations = ReadonlyMap<string, readonly VariableNode[]>;

const SECTION_HEADING = /^##/;

// Comments are compared without their white space, since releases break long lines differently.

function squeezed(text: string): string {
  return text.replace(/\s/g, "");
}

/** What follows a phrase in a comment that starts with it. */
function afterPhrase(phrase: string, comment: string): string | undefined {
  const start = squeezed(phrase);
  return comment.startsWith(start) ? comment.slice(start.length) : undefined;
}

/** The phrase of a comment such as "Required: a URL." */
function readNeed(comment: string): string | undefined {
  return [PHRASES.required, PHRASES.optional, PHRASES.hasDefault]
    .find((phrase) => afterPhrase(`${phrase}:`, comment) !== undefined);
}

const MODE_AND_DEFAULT = /^(?<mode>.*?)(?:\.$|:(?<text>.*))/; // "test." or "test: 80"

function isOtherDetail(comment: string): boolean {
  const { secret, mayBeEmpty, readWhen, orSet, formerly, forExample } = PHRASES;
  return [secret, mayBeEmpty].some((phrase) => afterPhrase(phrase, comment) === "") ||
    [readWhen, orSet, formerly, forExample].some((phrase) =>
      afterPhrase(phrase, comment) !== undefined
    );
}

/** The name in a line that points to an earlier section. */
function readPointer(line: string): string | undefined {
  const [, , name] = line.split(" ", 3); // # Set NAME above.
  return name !== undefined && line === `# ${pointAbove(name)}` ? name : undefined;
}

function addDefault({ defaults }: Facts, mode: string, text: string | null): void {
  defaults.set(mode, (defaults.get(mode) ?? new Set()).add(text));
}

/** Each declaration has its description, then a line on what it needs, then its details. */
function addComments(facts: Facts, comments: readonly string[], isDeclaredOnce: boolean): void {
  // A description may have a line that starts with "Optional:" too.
  const firstNeed = isDeclaredOnce ? comments.findLastIndex(readNeed) : 0;
  let description = "";
  let isAfterNeed = false;
  for (const [i, text] of comments.entries()) {
    const need = i >= firstNeed ? readNeed(text) : undefined;
    const inMode = isAfterNeed ? afterPhrase(PHRASES.defaultInMode, text) : undefined;
    const byMode = inMode && MODE_AND_DEFAULT.exec(inMode)?.groups;
    if (need) {
      facts.descriptions.add(description);
      facts.needs.add(need === PHRASES.required ? need : PHRASES.optional);
      if (need === PHRASES.hasDefault) addDefault(facts, "", null);
      description = "";
      isAfterNeed = true;
    } else if (byMode) {
      addDefault(facts, byMode.mode!, byMode.text ?? null);
    } else if (isAfterNeed && afterPhrase(PHRASES.optionalInMode, text) !== undefined) {
      facts.needs.add(text);
    } else if (!isAfterNeed || !isOtherDetail(text)) {
      description += text;
    }
  }
}

function addLine(facts: Facts, line: SampleLine): void {
  const { text, isCommented } = line;
  facts.line = line;
  if (isCommented && text !== "") addDefault(facts, "", line.value ?? text);
  if (!isCommented && text !== "") facts.isFilledIn = true;
}

function factsIn(file: Decoded, declared: Declarations): Map<string, Facts> {
  const all = new Map<string, Facts>();
  let comments: string[] = [];
  function endBlock(name: string): Facts {
    const facts: Facts = all.get(name) ??
      {
        descriptions: new Set(),
        needs: new Set(),
        defaults: new Map(),
        isFilledIn: false,
        line: undefined,
      };
    all.set(name, facts);
    addComments(facts, comments, declared.get(name)?.length === 1);
    comments = [];
    return facts;
  }

  const lines = file.text.split("\n").map((line) => line.trimEnd());
  const assignments = new Map(readSample(file).map((it) => [it.line - 1, it]));
  for (const [i, line] of lines.entries()) {
    const assignment = assignments.get(i);
    const pointedTo = readPointer(line);
    // A description may have a line such as `A=1`, but it continues after that.
    const isLast = !lines[i + 1] ||
      declared.has(assignment?.key ?? pointedTo ?? "") && comments.some(readNeed);
    const goesOn = line.startsWith(CONTINUATION) && comments.length > 0;
    if (assignment && (!assignment.isCommented || isLast && !goesOn)) {
      addLine(endBlock(assignment.key), assignment);
    } else if (pointedTo && isLast) endBlock(pointedTo);
    else if (goesOn) comments.push(comments.pop() + squeezed(line.slice(1)));
    else if (line.startsWith("#") && !SECTION_HEADING.test(line)) {
      comments.push(squeezed(line.slice(1)));
    } else comments = [];
    if (comments.at(-1)?.endsWith(squeezed(PHRASES.notWritable))) comments = [];
  }
  return all;
}

function haveSame<T>(a: Iterable<T>, b: Iterable<T>): boolean {
  const first = new Set(a);
  const second = new Set(b);
  return first.size === second.size && [...first].every((it) => second.has(it));
}

function declaredDefault(variable: VariableNode, mode: string): unknown {
  if (mode === "") return fallbackOf(variable)?.value;
  const byMode = Object.entries(variable.options.defaultIn ?? {});
  return byMode.find(([name]) => squeezed(name) === mode)?.[1];
}

/**
 * Whether a stored text means a variable's default, though we would not write it so today. It
 * may be `1m30s` for `90s`, and releases differ in which defaults they hide for their names.
 */
function standsForDefault(text: string | null, variable: VariableNode, mode: string): boolean {
  const value = declaredDefault(variable, mode);
  if (value === undefined) return text === "";
  if (text === null) return true;
  if (variable.options.secret) return false;
  const parsed = variable.format.parse(text, variable.options);
  const typed = asTyped(variable, value);
  return typed !== null && parsed.ok && asTyped(variable, parsed.value) === typed;
}

function haveSameDefaults(ours: Facts, theirs: Facts, variables: readonly VariableNode[]): boolean {
  const modesOf = ({ defaults }: Facts) => new Set(["", ...defaults.keys()]);
  if (!haveSame(modesOf(ours), modesOf(theirs))) return false;
  return [...modesOf(ours)].every((mode) => {
    const stored = [...theirs.defaults.get(mode) ?? [""]];
    return haveSame(stored, ours.defaults.get(mode) ?? [""]) ||
      stored.every((text) => variables.some((variable) => standsForDefault(text, variable, mode)));
  });
}

/** A file may lack a description that only JSON Schema provides, as files of version 2 can. */
function haveSameDescriptions(
  ours: Facts,
  theirs: Facts,
  variables: readonly VariableNode[],
): boolean {
  if (haveSame(ours.descriptions, theirs.descriptions)) return true;
  return theirs.descriptions.size === 0 && variables.every(({ options }) => !options.description);
}

function differences(ours: Facts, theirs: Facts, variables: readonly VariableNode[]): string[] {
  const isNeedSame = haveSame(ours.needs, theirs.needs) &&
    ours.line?.isCommented === theirs.line?.isCommented;
  const need = ours.needs.has(PHRASES.required) ? "is required" : "is not required";
  if (theirs.isFilledIn) return ["has a value in the file"];
  return [
    !isNeedSame && `${need}, and the file says otherwise`,
    isNeedSame && !haveSameDefaults(ours, theirs, variables) && "has another default",
    !haveSameDescriptions(ours, theirs, variables) && "has another description",
  ].filter((difference) => typeof difference === "string");
}

export interface Drift {
  readonly name: string;
  /** Written to follow `name`. */
  readonly message: string;
}

const MISSING = "is not in the file";
const EXTRA = "is in the file, but is not declared";

export function findDrift(shape: Shape, file: Decoded): Drift[] {
  const declared = groupByName(listedIn(shape).map(({ variable }) => variable));
  const ours = factsIn({ text: exampleText(shape), isDamaged: false }, declared);
  const theirs = factsIn(file, declared);
  const changed = [...ours].flatMap(([name, facts]) => {
    const stored = theirs.get(name);
    if (!stored?.line) return facts.line ? { name, message: MISSING } : [];
    return differences(facts, stored, declared.get(name) ?? []).map((message) => ({
      name,
      message,
    }));
  });
  const extra = [...theirs.keys()].filter((name) => !ours.has(name));
  return [...changed, ...extra.map((name) => ({ name, message: EXTRA }))];
}

/** For a file that is kept by hand. A name counts if it is commented out, or as its `_FILE`. */
export function findNameDrift(shape: Shape, file: Decoded): Drift[] {
  const written = new Set(readSample(file).map(({ key }) => key));
  const variables = variablesIn(shape).filter(({ name }) => isKey(name));
  const declared = new Set(variables.flatMap(namesOf));
  const isWritten = (variable: VariableNode) =>
    written.has(variable.name) || written.has(fileNameOf(variable) ?? "");
  const missing = new Set(variables.filter((it) => !isWritten(it)).map(({ name }) => name));
  return [
    ...Array.from(missing, (name) => ({ name, message: MISSING })),
    ...[...written].filter((name) => !declared.has(name)).map((name) => ({ name, message: EXTRA })),
  ];
}
