// Finds the envalid, Joi and zod objects that a project applies to the environment.
import {
  calleeNameOf,
  isExportedVariable,
  keyOf,
  type SyntaxNode,
  unwrap,
} from "../../syntax/nodes.ts";
import { findReads, namesInEnvironment, UPPER_NAME } from "./reads.ts";
import { resolve } from "./values.ts";

/** `...process.env` or `port: process.env.PORT`, in an object. */
function copiesFromEnvironment({ argument, value }: SyntaxNode): boolean {
  if (argument) return namesInEnvironment(argument) !== undefined;
  return Boolean(value) && findReads(unwrap(value as SyntaxNode)).length > 0;
}

/** The environment, or an object that is made from it. */
function holdsEnvironment(expression: SyntaxNode | undefined): boolean {
  if (!expression) return false;
  if (namesInEnvironment(expression)) return true;
  const { type, properties = [] } = resolve(expression);
  return type === "ObjectExpression" && properties.some(copiesFromEnvironment);
}

export const JOI_NAME: RegExp = /^joi$/i;
const APPLIES_SCHEMA = /^(?:(?:safeP|p)arse(?:Async)?|validate(?:Async)?|attempt)$/;
const T3_SECTIONS = ["server", "client", "shared"];

/** The expressions for the schemas that a node applies to the environment. */
export function findAppliedSchemas(node: SyntaxNode): SyntaxNode[] {
  if (node.type === "Property" && keyOf(node) === "validationSchema") {
    // An option of NestJS's config. Formik has one of the same name, for a form.
    const isOfNest = calleeNameOf(node.parent!.parent!) === "forRoot" ||
      hasOnlyVariables(node.value as SyntaxNode);
    return isOfNest ? [node.value as SyntaxNode] : [];
  }
  if (node.type !== "CallExpression") return [];
  const name = calleeNameOf(node);
  const [first, second] = node.arguments!;
  if (name === "cleanEnv") return second ? [second] : [];
  if (name === "createEnv" && first) {
    const sections = resolve(first).properties?.filter((it) => T3_SECTIONS.includes(keyOf(it)));
    return sections?.map(({ value }) => value as SyntaxNode) ?? [];
  }
  const { object } = unwrap(node.callee!);
  if (!object || !APPLIES_SCHEMA.test(name) || !holdsEnvironment(first)) return [];
  return JOI_NAME.test(object.name ?? "") && second ? [second] : [object];
}

const TAKES_FIELDS = ["object", "strictObject", "looseObject", "keys", "extend", "merge", "and"];
const MOST_DEPTH = 20;

/** The fields of an object schema. An `undefined` stands for a part that cannot be followed. */
export function listFields(expression: SyntaxNode, depth = 0): (SyntaxNode | undefined)[] {
  const node = resolve(expression);
  const inner = (part: SyntaxNode) => listFields(part, depth + 1);
  if (depth > MOST_DEPTH) return [undefined];
  if (node.type === "ObjectExpression") {
    return node.properties!.flatMap((property) => {
      if (property.argument) return inner(property.argument); // A spread
      return keyOf(property) ? property : undefined;
    });
  }
  const receiver = node.type === "CallExpression" ? unwrap(node.callee!).object : undefined;
  const name = calleeNameOf(node);
  if (!receiver || ["partial", "pick", "omit"].includes(name)) return [undefined];
  const own = TAKES_FIELDS.includes(name) ? node.arguments!.slice(0, 1).flatMap(inner) : [];
  return /object$/i.test(name) ? own : [...inner(receiver), ...own];
}

/** A schema that another file applies: `export const envSchema = z.object({ PORT: … })`. */
export function isExportedSchema(node: SyntaxNode, path: string): boolean {
  const { id, init } = node;
  if (!isExportedVariable(node) || init?.type !== "CallExpression") return false;
  const fileName = path.split(/[\\/]/).at(-1);
  return /env|config/i.test(`${id!.name} ${fileName}`) && hasOnlyVariables(init);
}

function hasOnlyVariables(schema: SyntaxNode): boolean {
  const fields = listFields(schema);
  return fields.length > 0 && fields.every((it) => it && UPPER_NAME.test(keyOf(it)));
}
