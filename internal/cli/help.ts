// The text of --help.

export const HELP = `Usage: upfront <command> <module> [options]

The module exports a shape, as its default export or under --export NAME.

Commands:
  init [path...]  Draft such a module from .env files and source code
    --out F           Write it to this file, which must not exist yet
  check           Load the settings, and show each value and where it came from
    --dotenv F        Also read this .env file, which must exist; may repeat
    --dotenv-if-exists F
                      The same, but skip the file if it does not exist
    --override        Let the files beat the environment
    --mode M          Apply the defaults of this mode
    --strict          Count warnings as problems
    --json            Print the outcome as JSON
  run             Check, then start what follows -- with the files' variables:
                  upfront run settings.ts --dotenv .env -- node app.js
    --dotenv F, --dotenv-if-exists F, --override, --mode M, --strict
  example         Print a .env.example
    --out F           Write it to this file; only a sample is replaced
    --check F         Instead, fail if this file is out of date
    --names-only      With --check: compare only the names
  docs            Print Markdown tables
    --out F           Write them to this file; only Markdown is replaced
  permissions     Print Deno's --allow-env and --allow-read flags
    --dotenv F        A .env file that the program reads; may repeat
    --dotenv-if-exists F, --override
                      Accepted as in check
    --export-env      The program loads with export: true
    --json            Print them as a permission set for deno.json

  --help, --version

Exit status: 0 for success, 1 for a bad config or drift, 2 for wrong usage, a
module that does not load or a failed write. run exits as its command does.
`;

export const INIT_HELP = `Usage: upfront init [path...] [--out F]

Drafts a settings module from the files that a project already has:

  upfront init .env.example . --out settings.ts

Each path is a .env file, a source file or a folder of source code. With no
path, init reads .env.example, another sample, or else .env.

From the code it takes each variable's type, its default and whether it is
required, also from envalid, Joi and zod schemas. The code is never run, and no
secret is copied. Read the draft before you rely on it.

Options:
  --out F   Write the module to this file, which must not exist yet

Exit status: 0 for success, and 2 if no variable is found or a write fails.
`;
