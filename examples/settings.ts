// Settings from the real environment, loaded into records of your own.
//
//   HELLO=world FOO=1 COUNT=3 IS_ON=yes DB_USER=shop DB_PASSWORD=plum deno task deno run -E examples/settings.ts
//
// Leave out a variable to see the report.
import { env } from "@upfront/core";

class Settings {
  constructor(
    readonly hello: string,
    readonly foo: number,
    readonly count: number,
    readonly isOn: boolean,
  ) {}
}

const settings = env.map(
  [env.text("HELLO"), env.float("FOO"), env.int("COUNT"), env.flag("IS_ON")],
  (values) => new Settings(...values),
);
const database = {
  user: env.text("DB_USER"),
  password: env.text("DB_PASSWORD", { secret: true }),
};

// One load, so that one report has every problem.
const config = env.loadOrExit({ settings, database });
console.log(config.settings);
console.log(config.database);
