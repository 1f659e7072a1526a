// What a shape says about names. It is worked out on first use, which most loads never reach.
import type { Entry } from "./dotenv/scan.ts";
import type { Reference } from "./dotenv/template.ts";
import { credentialsIn, nameSuggestsSecret } from "./secret.ts";
import { declaredIn, namesOf, type Shape } from "./shape.ts";

export class Names {
  readonly #shape: Shape;
  #secret: Map<string, boolean> | undefined;

  constructor(shape: Shape) {
    this.#shape = shape;
  }

  #all(): Map<string, boolean> {
    if (this.#secret) return this.#secret;
    const all = new Map<string, boolean>();
    for (const { variable } of declaredIn(this.#shape)) {
      const names = namesOf(variable);
      const secret = variable.options.secret || names.some(nameSuggestsSecret);
      for (const name of names) all.set(name, secret || all.get(name) === true);
    }
    return this.#secret = all;
  }

  isDeclared(name: string): boolean {
    return this.#all().has(name);
  }

  /** It is declared secret anywhere in the shape, or its name or an alias suggests a secret. */
  isSecret(name: string): boolean {
    return this.#all().get(name) ?? nameSuggestsSecret(name);
  }

  /** Whether a reference is surely a name, or harmless if not. `$Tree` in `k9$Tree!x` is neither. */
  mayPrint({ bare, name }: Reference, holder: Entry, variable: string): boolean {
    return !bare || /^[A-Z]+(?:_[A-Z\d]+)+$/.test(name) || this.isDeclared(name) ||
      !(this.isSecret(variable) || this.isSecret(holder.key) || credentialsIn(holder.text).length);
  }
}
