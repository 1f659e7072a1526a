// Validating 10,000 items and keeping every error.
import { assertEquals } from "@std/assert";
import { validate } from "@upfront/core";
import * as E from "fp-ts/lib/Either.js";
import * as A from "fp-ts/lib/ReadonlyArray.js";
import { err, ok, Result } from "neverthrow";
import { print, race } from "./measure.ts";

const accumulating = A.traverse(E.getApplicativeValidation(A.getSemigroup<string>()));

export function traverse(): void {
  for (const [title, step] of [["all valid", 2], ["half invalid", 1]] as const) {
    const items = Array.from({ length: 10_000 }, (_, i) => i * step);
    // Each returns the values or the errors.
    const contenders = {
      upfront() {
        const result = validate.traverse(
          items,
          (n) => n % 2 ? validate.error("odd") : validate.succeed(n),
        );
        return result.ok ? result.value : result.error;
      },
      neverthrow() {
        const result = Result.combineWithAllErrors(items.map((n) => n % 2 ? err("odd") : ok(n)));
        return result.isOk() ? result.value : result.error;
      },
      "fp-ts": () =>
        E.toUnion(accumulating((n: number) => n % 2 ? E.left(["odd"]) : E.right(n))(items)),
    };
    for (const work of Object.values(contenders)) {
      assertEquals<unknown>(work(), step === 2 ? items : Array(5000).fill("odd"));
    }
    print(`traverse, 10,000 items, ${title} (ms)`, race(contenders));
  }
}
