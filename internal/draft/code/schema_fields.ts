// What one field of an envalid, Joi or zod object says about its variable.
import { calleeNameOf, keyOf, stringOf, type SyntaxNode, unwrap } from "../../syntax/nodes.ts";
import type { CodeType, Mention } from "../mention.ts";
import { firstType, followBinding } from "./evidence.ts";
import { JOI_NAME } from "./schemas.ts";
import { evaluate, type References, resolve, resolveFunction } from "./values.ts";

/** A call in a chain such as `z.string().default("a")`, or an option of envalid. */
interface SchemaRule {
  readonly name: string;
  readonly args: readonly SyntaxNode[];
}

const MOST_RULES = 30;

/** The calls of a chain from first to last, and the name that it starts with. */
interface CallChain {
  readonly root: string;
  readonly rules: readonly SchemaRule[];
}

function splitChain(expression: SyntaxNode): CallChain {
  const rules: SchemaRule[] = [];
  let node: SyntaxNode | undefined = resolve(expression);
  let root = "";
  while (node && rules.length < MOST_RULES) {
    if (node.type === "CallExpression") {
      rules.unshift({ name: calleeNameOf(node), args: node.arguments! });
    }
    const { object }: SyntaxNode = node.callee ? unwrap(node.callee) : node;
    root = object?.name ?? root;
    node = object && resolve(object);
  }
  return { root, rules };
}

/** envalid has an object of options where the others have more calls. */
function listOptions({ args: [options] }: SchemaRule): SchemaRule[] {
  const properties = (options && resolve(options).properties) ?? [];
  return properties.map((it) => ({
    name: keyOf(it),
    args: it.value ? [it.value as SyntaxNode] : [],
  }));
}

/** The calls of a chain, with those inside `z.preprocess` and the options of envalid. */
function listRules({ root, rules }: CallChain): SchemaRule[] {
  const [first] = rules;
  if (!first) return [];
  const preprocessed = first.name === "preprocess" ? first.args[1] : undefined;
  const inner = preprocessed ? splitChain(preprocessed).rules : [];
  const isEnvalid = rules.length === 1 && ["", "envalid"].includes(root);
  return [...inner, ...rules, ...isEnvalid ? listOptions(first) : []];
}

const TYPES = new Map<string, CodeType | undefined>([
  ["str", undefined],
  ["string", undefined],
  ["num", "number"],
  ["number", "number"],
  ["int", "int"],
  ["integer", "int"],
  ["port", "port"],
  ["bool", "flag"],
  ["boolean", "flag"],
  ["stringbool", "flag"],
  ["url", "url"],
  ["uri", "url"],
  ["host", "host"],
  ["hostname", "host"],
  ["email", "email"],
  ["json", "json"],
]);
const CHOICE_RULES = ["enum", "valid", "choices"];
const DESCRIPTIONS = ["describe", "description", "desc"];
const OPTIONAL_RULES = ["optional", "nullish", "default", "prefault", "catch"];
/** These narrow or annotate a value. A draft leaves them out. */
const HARMLESS =
  /^(?:required|exist|min|max|length|gte?|lte?|(?:non)?(?:positive|negative|empty)|regex|pattern|startsWith|endsWith|trim|uuid|allow|empty|nullable|example|docs|label|messages)$/;

function listChoices(args: readonly SyntaxNode[]): string[] | undefined {
  const items = args.flatMap((it) => resolve(it).elements ?? it);
  const texts = items.map((it) => it && stringOf(resolve(it))).filter((it) =>
    typeof it === "string"
  );
  return texts.length > 0 && texts.length === items.length ? texts : undefined;
}

/** The type that `.transform(Number)` or `.transform((text) => text === "true")` converts to. */
function findConversion(
  { args: [converter] }: SchemaRule,
  references: References,
): CodeType | undefined {
  if (converter?.name === "Number") return "number";
  const parameter = converter && resolveFunction(converter)?.params?.[0];
  if (!parameter) return undefined;
  return firstType(followBinding(parameter, references));
}

export interface SchemaField {
  readonly mention: Mention;
  /** It has a rule that the draft does not have. */
  readonly isPartial: boolean;
}

export function readSchemaField(property: SyntaxNode, references: References): SchemaField {
  const chain = splitChain(property.value as SyntaxNode);
  const isJoi = JOI_NAME.test(chain.root);
  const rules = listRules(chain);
  const find = (...names: string[]) => rules.findLast(({ name }) => names.includes(name));

  const transform = find("transform");
  const converted = transform ? findConversion(transform, references) : undefined;
  const type = converted ?? rules.map(({ name }) => TYPES.get(name)).findLast(Boolean);
  const choiceRule = find(...CHOICE_RULES);
  const listed = choiceRule?.name === "enum" ? choiceRule.args.slice(0, 1) : choiceRule?.args;
  const choices = listed && listChoices(listed);
  const [given] = find("default", "prefault")?.args ?? [];
  const fallback = evaluate(given)?.toString();
  const description = stringOf(find(...DESCRIPTIONS)?.args[0]);

  const isUnderstood = ({ name }: SchemaRule) =>
    TYPES.has(name) || [...OPTIONAL_RULES, ...DESCRIPTIONS].includes(name) || HARMLESS.test(name) ||
    CHOICE_RULES.includes(name) && choices !== undefined ||
    name === "transform" && converted !== undefined;
  const hasUnknownDefault = given !== undefined && fallback === undefined &&
    given.name !== "undefined";
  const isOptional = find(...OPTIONAL_RULES) !== undefined || isJoi && !find("required", "exist");
  // A validator of the project's own, or a default for one mode, may make it optional.
  const isNeedKnown = isOptional || !find("devDefault", "testDefault") &&
      rules.some(({ name }) => TYPES.has(name) || CHOICE_RULES.includes(name));
  const need = isOptional ? "declared optional" : "declared required";
  return {
    isPartial: rules.length === 0 || hasUnknownDefault || !rules.every(isUnderstood),
    mention: {
      name: keyOf(property),
      from: "schema",
      text: "",
      need: isNeedKnown ? need : undefined,
      type,
      choices,
      fallback,
      isPassedOn: type === undefined,
      description: description ? [description] : [],
    },
  };
}
