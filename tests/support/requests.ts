import type { parse } from "@upfront/core";

export const JSON_TYPE = "application/json";
export const FORM_TYPE = "application/x-www-form-urlencoded";
export const MULTIPART = "multipart/form-data; boundary=b";

export const part = (name: string, value: string) =>
  `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;

export function post(body: BodyInit | null, type?: string, encoding?: string) {
  const headers = {
    ...type && { "content-type": type },
    ...encoding && { "content-encoding": encoding },
  };
  return new Request("http://app/", { method: "POST", body, headers });
}

/** Each character as one byte, which is not UTF-8 above 127. */
export const latin1 = (text: string) => Uint8Array.from(text, (it) => it.charCodeAt(0));

async function used() {
  const request = post("{}", JSON_TYPE);
  await request.text();
  return request;
}

const broken = () => new ReadableStream({ pull: (stream) => stream.error(new Error("reset")) });
const manyGroups = () =>
  Array.from({ length: 4000 }, (_, i) => `g${i}${".a".repeat(30)}`).join("&");

function refused(
  status: number,
  says: string,
  request: () => Request | Promise<Request>,
  options?: parse.BodyOptions,
) {
  return { status, says, request, options };
}

/** A request for each error of `body`. */
export const REFUSED_BODIES = [
  refused(400, "is required", () => post(null)),
  refused(400, "is required", () => post("", JSON_TYPE)),
  refused(400, "expected valid JSON", () => post("{", JSON_TYPE)),
  refused(400, "nested too deeply", () => post("[".repeat(257) + "]".repeat(257), JSON_TYPE)),
  refused(400, "UTF-8", () => post("a=%E9", FORM_TYPE)),
  refused(400, "UTF-8", () => post(latin1(`${part("a", "é")}--b--`), MULTIPART)),
  refused(400, "UTF-8", () => post(latin1(`${part("é", "a")}--b--`), MULTIPART)),
  refused(400, "expected valid form data", () => post(part("a", "1"), MULTIPART)),
  refused(400, "the field a.b conflicts", () => post("a=1&a.b=2", FORM_TYPE)),
  refused(400, "a field conflicts", () => post("<=1&<.b=2", FORM_TYPE)),
  refused(400, "write an index", () => post("a[][b]=1", FORM_TYPE)),
  refused(400, "32 levels", () => post(`a${".a".repeat(32)}`, FORM_TYPE)),
  refused(400, "could not be read", () => post(broken(), JSON_TYPE)),
  refused(400, "already been read", used),
  refused(413, "at most 1MiB", () => post(" ".repeat(1_048_577), JSON_TYPE)),
  refused(413, "at most 1 bytes", () => post("{}", JSON_TYPE), { maxSize: 1 }),
  refused(413, "20000 fields", () => post("a&".repeat(20_001), FORM_TYPE)),
  refused(413, "20000 fields", () => post(`${part("a", "").repeat(20_001)}--b--`, MULTIPART), {
    maxSize: 2e6,
  }),
  refused(413, "fewer nested groups", () => post(manyGroups(), FORM_TYPE)),
  refused(415, "expected JSON or form data", () => post("{}", "text/plain")),
  refused(415, "expected JSON;", () => post("a=1", FORM_TYPE), { accept: "json" }),
  refused(415, "expected JSON;", () => post("--b--", MULTIPART), { accept: "json" }),
  refused(415, "expected form data;", () => post("{}", JSON_TYPE), { accept: "form" }),
  refused(415, "but got JSON", () => post('{"age":30}', FORM_TYPE)),
  refused(415, "Content-Encoding: br", () => post("\x1b", JSON_TYPE, "br")),
  refused(415, "without Content-Encoding", () => post("\x1b", JSON_TYPE, "<b>")),
];
