import { Buffer } from "node:buffer";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { env, validate } from "@upfront/core";
import { parse, stringify } from "@upfront/core/dotenv";
import * as fc from "fast-check";
import { lines } from "../support/lines.ts";
import { withFiles } from "../support/load.ts";
import { holds } from "../support/property.ts";
// Model-labelled. Each case has its values, or the start of its first issue.
import cases from "../fixtures/dotenv_cases.json" with { type: "json" };

type Values = Record<string, string>;
const read = (input: string | Uint8Array, outer: Values = {}) =>
  parse(input, { lookup: (name) => new Map(Object.entries(outer)).get(name) });
const issuesOf = (input: string | Uint8Array, outer?: Values) => {
  const result = read(input, outer);
  return result.ok ? [] : result.error.map(({ line, message }) => `${line}: ${message}`);
};

function assertRefused(input: string | Uint8Array, line: number, cause: string, outer?: Values) {
  const issues = issuesOf(input, outer);
  assertEquals(issues.map((issue) => parseInt(issue)), [line], `${input}`.slice(0, 99));
  assertStringIncludes(issues[0]!, cause);
}

Deno.test("each sample file is read to its values, or refused for its reason", () => {
  for (const { name, text, base64, env, values, refused } of cases) {
    const input = text ?? Buffer.from(base64!, "base64");
    const outer = env as Values | undefined;
    if (refused) assertEquals(issuesOf(input, outer)[0]?.slice(0, refused.length), refused, name);
    else assertEquals<unknown>(read(input, outer), validate.succeed(values), name);
  }
});

Deno.test("text with one plausible reading is read that way", () => {
  const values = {
    "export\tA = 1": "1",
    "\u200b\u00a0A\u2060=\u3000 1\ufeff": "1",
    "; note\n// note\n\f\nexport A B # note\nA=1": "1",
    "\fA=1": "1",
    "A= # note": "",
    "A=say “hi”": "say “hi”",
    'A="a\\\\b\\$"': "a\\b$",
    "A=1\t#note": "1",
    "A='1'#note": "1",
    'A="1" #"note"': "1",
    'A=`it\'s "$1"\n\\n`': 'it\'s "$1"\n\\n',
    'A="\\n\\r\\t\\"\\\\\\$\\d\\N"': '\n\r\t"\\$\\d\\N',
    'A="a\\\\"': "a\\",
    "A='a\\'": "a\\",
    'A="a\r\nb\rc"': "a\nb\nc",
    'A="C:\\\\new"': "C:\\new",
    'A="C:\\Users\\mia"': "C:\\Users\\mia",
    'A="Note:\\nsee C:\\Users"': "Note:\nsee C:\\Users",
    "A=C:\\data\\": "C:\\data\\",
    "A=\\\\host\\c$\\": "\\\\host\\c$\\",
    "A=a\\\\$B": "a\\$B",
    "A=“Hi” she said": "“Hi” she said",
    "A=${} ${1} ${{x}} $ $-}": "${} ${1} ${{x}} $ $-}",
    "A=\ufffd\u2028x": "\ufffd\u2028x",
    "A='\0'": "\0",
  };
  for (const [text, A] of Object.entries(values)) {
    assertEquals(read(text), validate.succeed({ A }), text);
  }
  assertEquals(
    read("export =1\nexport export=2\nexported=3"),
    validate.succeed({ export: "2", exported: "3" }),
  );
  assertEquals(read(""), validate.succeed({}));
});

Deno.test("references follow the shell", () => {
  const outer = { SET: "s", EMPTY: "", "a.b": "dot", "2FA": "two" };
  const values = {
    "${SET:-w}${EMPTY:-w}${NONE:-w}": "sww",
    "${SET-w}${EMPTY-w}${NONE-w}": "sw",
    "${SET:+w}.${EMPTY:+w}.${NONE:+w}": "w..",
    "${SET+w}.${EMPTY+w}.${NONE+w}": "w.w.",
    "${SET:?}${EMPTY?}$EMPTY${SET:+}${SET:-}": "ss",
    "${SET:-$NONE}${NONE:+$NONE}": "s",
    "${NONE:-a${NONE:-b$SET}c}d}": "abscd}",
    "${a.b}-${2FA}-$SET.x:$SET:1": "dot-two-s.x:s:1",
  };
  for (const [text, A] of Object.entries(values)) {
    assertEquals(read(`A=${text}`, outer), validate.succeed({ A }), text);
  }
  assertEquals(read("A=1\nB=$A\nA=$A$A", { A: "o" }), validate.succeed({ A: "11", B: "o" }));
  assertEquals(read("A=1\nB=$A\nA=2", { A: "" }), validate.succeed({ A: "2", B: "1" }));
  assertEquals(parse("PORT=${PORT:-4100}"), validate.succeed({ PORT: "4100" }));
});

Deno.test("substituted text is not scanned again", () => {
  const outer = { SET: "s", RAW: "${SET}$SET\\n$(x)" };
  const values = { A: "$SET", B: "$SET", C: outer.RAW };
  assertEquals(read(`A='$SET'\nB=$A\nC="\${NONE:-$RAW}"`, outer), validate.succeed(values));
});

Deno.test("${_:+} is empty, whatever the value of _", () => {
  for (const outer of [{}, { _: "" }, { _: "/usr/bin/deno" }]) {
    assertEquals(read("A=a${_:+}b", outer), validate.succeed({ A: "ab" }));
  }
});

Deno.test("text with two readings is refused, with its line and the fix, and not its value", () => {
  const causes = {
    "A: qzx": "in place of the colon",
    "SET A=qzx": "drop the word set",
    '$env:A = "qzx"': "drop the $env:",
    "[qzx]": "[section]",
    "=qzx": "put a key",
    "é=qzx": "letters, digits",
    "qzx qzx": "put a # in front",
    "QZX": "add = and a value",
    ">>>>>>> qzx": "merge conflict",
    "A=qzx#1": "has a #",
    "A=qzx\\": "ends in a backslash",
    "A=C:\\qzx;\\": "ends in a backslash",
    "A=‘qzx’": "curly",
    'A=“qzx"': "curly",
    "A=`qzx": "no closing",
    'A="qzx"#1"': 'a " inside the value',
    'A="C:\\qzx\\new"': "single quotes",
    'A="--dir d:\\temp"': "single quotes",
    'A="\\\\qzx\\share"': "single quotes",
    'A=".\\temp"': "single quotes",
    'A="%QZX%\\temp"': "single quotes",
    'A="D:\\qzx\\"': "single quotes",
    "A=C:\\$qzx": "single quotes",
    "A=$qzx": "not set",
    "A=${qzx}": "not set",
    "A=$A": "not set",
    "A=${qzx:?qzx}": "requires a variable",
    "A=${E:?qzx}": "requires a variable",
    "A=$(qzx)": "only a shell",
    'A="q$$zx"': "only a shell",
    'A="$$2b$$10$$qzx"': "Compose doubles each $, so if it is from there, also write $$ as $",
    "A=$E:-qzx": "outside braces",
    "A=${qzx": "not a whole reference",
    "A=${E:-qzx": "not a whole reference",
    "A=${E:=qzx}": "not a whole reference",
    "A=q\0zx": "UTF-16",
    "A='qzx' # \0": "UTF-16",
    "# qzx\0": "UTF-16",
  };
  for (const [line, cause] of Object.entries(causes)) {
    const text = `M='1\n\n3'\n${line}\nNEXT=ok`;
    assertRefused(text, 4, cause, { E: "" });
    assert(!/qzx/i.test(issuesOf(text).join()), line);
  }
  assertRefused("A=wrapped\nvalue", 2, "spans lines");
  assertRefused("A=$B\nB=$A", 1, "cycle");
  const unreadable = parse("A=$qzx", { lookup: (name) => JSON.parse(name) });
  assertStringIncludes(JSON.stringify(unreadable), "a variable that cannot be read");
});

Deno.test("after a missing quote, reading resumes on the next line", () => {
  assertEquals(issuesOf('A="open\nB=a#b\nC="#fff"\nD: 1').map((issue) => parseInt(issue)), [
    1,
    2,
    4,
  ]);
});

Deno.test("a file has the same values however it was saved", () => {
  const text = '# café\nA=梨 🍐\nB="one\ntwo"\n';
  for (const end of ["\n", "\r\n", "\r"]) {
    for (const mark of ["", "\ufeff"]) {
      const saved = mark + text.replaceAll("\n", end);
      const little = Buffer.from(saved, "utf16le");
      for (const input of [saved, Buffer.from(saved), little, Buffer.from(little).swap16()]) {
        assertEquals(read(input), validate.succeed({ A: "梨 🍐", B: "one\ntwo" }));
      }
    }
  }
  assertEquals(read(Buffer.from("A=日本語", "utf16le")), validate.succeed({ A: "日本語" }));
  assertEquals(read(Buffer.from("A=\ufffd")), validate.succeed({ A: "\ufffd" }));
});

Deno.test("another encoding does no harm in a comment, and is named anywhere else", () => {
  const latin = (text: string) => Buffer.from(text, "latin1");
  assertEquals(read(latin("# café\nA=1 # é\nB='2' # é")), validate.succeed({ A: "1", B: "2" }));
  for (const line of ["B=café", "B='é'", "B\u00a0=1"]) {
    assertRefused(latin(`A=1\n${line}`), 2, "Windows-1252");
  }
  const wide = (text: string) => Buffer.from(text, "utf16le");
  assertRefused(Buffer.concat([latin("A=1\n"), wide("B=2\r\n")]), 2, "UTF-16");
  for (
    const parts of [
      [wide("\ufeffA=1\r\n"), latin("NEXT=ok\n")],
      [wide("A=1"), latin("NEXT=ok\n")],
      [wide("A=1\n").swap16(), latin("NEXT=ok\n")],
      [wide("A=1\r\n"), latin("B=2\n")],
    ]
  ) {
    assertStringIncludes(issuesOf(Buffer.concat(parts)).join(), "UTF-16");
  }
  assertStringIncludes(
    issuesOf(new Uint8Array([255, 254, 0, 0, 65, 0, 0, 0, 61, 0, 0, 0])).join(),
    "UTF-8",
  );
});

Deno.test("__proto__ is an ordinary key", () => {
  const result = parse("__proto__=a\nB=$__proto__\nC=${constructor:-none}");
  assert(result.ok);
  assertEquals(Object.entries(result.value), [["__proto__", "a"], ["B", "a"], ["C", "none"]]);
  assertEquals(Object.getPrototypeOf(result.value), Object.prototype);
});

Deno.test("input over a limit is refused with the limit's name, and input just below it is read", () => {
  const MiB = 1024 * 1024;
  assertRefused(new Uint8Array(5 * MiB), 1, "4 MiB");
  assertRefused("#".repeat(4 * MiB + 1), 1, "4 MiB");
  assertRefused("#" + "梨".repeat(1.5 * MiB), 1, "4 MiB");
  assertEquals(issuesOf("#".repeat(4 * MiB)), []);
  assertRefused(`K0=x\n${lines(60, (i) => `K${i + 1}=$K${i}$K${i}`)}\nL=$K23`, 25, "16 MiB");
  const copies = (count: number) => `A=${"x".repeat(MiB)}\n${lines(count, (i) => `K${i}=$A`)}`;
  assertEquals(issuesOf(copies(16)), []);
  assertRefused(copies(17), 18, "16 MiB");
  const nested = (depth: number) => `A=${"${N:-".repeat(depth)}x${"}".repeat(depth)}`;
  assertEquals(read(nested(32)), validate.succeed({ A: "x" }));
  for (const depth of [33, 50_000]) assertRefused(nested(depth), 1, "32 levels");
});

Deno.test("large inputs below the limits are read", () => {
  const last = (text: string) => {
    const result = read(text);
    return result.ok && Object.values(result.value).at(-1);
  };
  assertEquals(last(lines(100_000, (i) => `K${i}=${i}`)), "99999");
  assertEquals(last(`K0=x\n${lines(50_000, (i) => `K${i + 1}=$K${i}`)}`), "x");
  for (const broken of ["K: 1", 'K="open', "K=$NONE"]) {
    assertEquals(issuesOf(lines(100_000, () => broken)).length, 100_000);
  }
});

const AWKWARD = [..."\"'`\\$#{}= \t\n\r\0.:%nC“”\ufeff\u00a0\ufffd🍐", "${A}", "C:", "\\a"];
const awkward = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD) }),
  fc.string({ unit: "binary" }),
);
const keys = fc.oneof(fc.stringMatching(/^[\w.-]{1,5}$/), fc.constantFrom("__proto__", "export"));
const records = fc.dictionary(keys, awkward, { noNullPrototype: true });

Deno.test("parse() reads back what stringify() wrote", async () => {
  const roundTrips = (record: Values) => {
    const text = stringify(record);
    for (const input of [text, Buffer.from(text)]) {
      assertEquals(parse(input, { lookup: () => JSON.parse("{") }), validate.succeed(record));
    }
  };
  await holds(records, roundTrips, 1000);
  roundTrips({ A: "C:\n", B: ".\r", C: "\\host\n", D: "%A%\n d:\"'" });
});

Deno.test("stringify() refuses what could not be read back", () => {
  assertThrows(() => stringify({ "A B": "1" }), TypeError, '"A B"');
  assertThrows(() => stringify({ A: "\ud800" }), TypeError, "well-formed");
  assertThrows(() => stringify({ A: 1 as never }), TypeError, "string");
  assertThrows(() => stringify({ A: "x".repeat(4 * 1024 * 1024) }), TypeError, "4 MiB");
});

Deno.test("parse() returns values or issues with line numbers for random bytes and for edited files", async () => {
  const answers = (input: string | Uint8Array) => {
    const result = read(input, { A: "a" });
    if (result.ok) assert(Object.values(result.value).every((value) => typeof value === "string"));
    else {assert(result.error.every(({ line, message }) =>
        line >= 1 && line <= input.length && message
      ));}
  };
  await holds(fc.uint8Array({ maxLength: 200 }), answers, 1000);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ...AWKWARD)));
  await holds(fc.tuple(records, edits), ([record, edits]) => {
    let text = stringify(record);
    for (const [place, cut, insert] of edits) {
      const at = place % (text.length + 1);
      text = text.slice(0, at) + insert + text.slice(at + cut);
    }
    answers(text);
  }, 1000);
});

Deno.test("stringify() quotes no more than it must", () => {
  const record = { A: "", B: "db://a:1/b", C: "a b\\", D: "it's $1\n" };
  assertEquals(stringify(record), "A=\nB=db://a:1/b\nC='a b\\'\nD=\"it's \\$1\\n\"\n");
});

Deno.test("each fault gets its own message, not that of a look-alike", () => {
  const causes = {
    'A="open\nB="x"': "no closing",
    'A="C:\\open': "no closing",
    'A="say \\"': "no closing",
    "B=\nA=${B:?}": "requires a variable",
    "\0": "UTF-16",
    "caf\ufffd title": "put a # in front",
    "$ENV:A=1": "drop the $env:",
  };
  for (const [text, cause] of Object.entries(causes)) {
    assertStringIncludes(issuesOf(text).join(), cause);
  }
  assertRefused(Buffer.from("# café\nA: 1", "latin1"), 2, "colon");
  assertEquals(issuesOf("A\0=\0\n\0B\0=\0\n\0\n\0").length, 2);
  for (const first of [[0xff, 0x0a], [0xfe, 0x0a], [0x23, 0xfe], [0x23, 0xff]]) {
    const issues = issuesOf(new Uint8Array([...first, ...Buffer.from("\nA=#\n")]));
    assertStringIncludes(issues.join(), "has a #"); // Half a byte-order mark does not make it UTF-16.
  }
});

Deno.test("parse() reads back a value that looks like wrapped base64, whatever line follows", async () => {
  const run = (length: number) => fc.stringMatching(new RegExp(`^[a-fA-F0-9/+]{${length}}$`));
  const value = fc.oneof(
    run(64),
    run(76),
    run(64).map((it) => `a:${it}`),
    fc.constantFrom("", "="),
  );
  const key = fc.stringMatching(/^[A-Za-z0-9]{1,10}[AQgw0]$/);
  await holds(fc.array(fc.tuple(key, value), { maxLength: 6 }), (pairs) => {
    const record = Object.fromEntries(pairs);
    assertEquals(parse(stringify(record)), validate.succeed(record));
  });
  const record = { HASH: "a".repeat(64), s3A: "" };
  assertEquals(parse(stringify(record)), validate.succeed(record));
});

Deno.test("a bare $_ is a name that is not set, although shells set it", () => {
  const read = (text: string) =>
    parse(text, { lookup: (name) => name === "_" ? "/usr/bin/node" : undefined });
  for (const text of ["A=k9$_!Qx", 'A="k9$_"', "A=$_"]) assertEquals(read(text), read("A=k9$Tree"));
  assertEquals(read("A=${_}"), { ok: true, value: { A: "/usr/bin/node" } });
});

Deno.test("export with a value and no = is refused, and export with only names does nothing", () => {
  for (
    const line of ["PORT 9000", "HOST db", "HOST db.example # note", "url http://a", "port 80"]
  ) {
    assertEquals(parse(`export ${line}`).ok, false, line);
    const result = withFiles(env.text(line.split(" ")[0]!, { default: "none" }), [
      `export ${line}`,
    ]);
    assertStringIncludes(result.report, "the line is not KEY=value");
  }
  for (const names of ["A", "a.b", "A B # note", "a b", "HTTP_PROXY http_proxy"]) {
    assertEquals(parse(`export ${names}`), { ok: true, value: {} });
  }
});

Deno.test("a quote inside the same quotes is named, with the quotes to use", () => {
  const cases = [
    [
      '"{"x":"y"}" # note',
      'a " inside the value ends its double quotes; put the value in single quotes',
    ],
    [
      "'Let\\'s go'",
      "a ' inside the value ends its single quotes; put the value in double quotes, and drop the backslash",
    ],
    ["'it's $5'", "a ' inside the value ends its single quotes; put the value in backticks"],
    [
      '"say "it\'s `a`""',
      'a " inside the value ends its double quotes; put the value in double quotes, with a backslash before each " inside',
    ],
    ['"a" b', "text follows the closing quote; put the whole value in one pair of quotes"],
  ];
  for (const [value, message] of cases) {
    assertEquals<unknown>(parse(`A=${value}`), {
      ok: false,
      error: [{ line: 1, message }],
    });
  }
});

Deno.test("a key may have an index, as in a file that Compose passes to Spring", () => {
  const values = { "queue.topics[0].name": "orders", "a[1][eu]": "b", PORT: "80" };
  const text = "queue.topics[0].name=orders\na[1][eu]=b\nPORT=80\n";
  assertEquals(parse(text), { ok: true, value: values });
  assertEquals(stringify(values), text);
  for (const line of ["[0]=a", "a[=1", "a[]=1", "a]=1"]) assertEquals(parse(line).ok, false, line);
});
