// The HTML of the form, with what the visitor sent and each error beside its field.
import { parse } from "@upfront/core";
import type { Language } from "./languages.ts";
import { EXTRAS } from "./rules.ts";

export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const STYLE = `body { font: 16px/1.5 system-ui; max-width: 36em; margin: 2em auto }
  fieldset { margin: 1em 0 } em { display: block; color: #b00020 } [aria-invalid] { border-color: #b00020 }`;

export function page(words: Language, content: string, status: number): Response {
  const html = `<!doctype html><html lang="${words.tag}"><title>${words.title}</title>
    <style>${STYLE}</style><h1>${words.title}</h1>${content}`;
  return new Response(html, { status, headers: { "content-type": "text/html; charset=utf-8" } });
}

/** `errors` is what `byField` returns, so its keys are the names of the fields. */
export function form(words: Language, sent: unknown, errors: Record<string, string[]>): string {
  const valueOf = (name: string) => name.split(".").reduce((data, key) => Object(data)[key], sent);

  function errorsOf(name: string): string {
    const texts = errors[name]?.map((message) => escape(words.word(parse.explain(message))));
    return texts ? `<em id="${name}-error">${texts.join(" ")}</em>` : "";
  }

  function input(name: string, label: string, type = "text"): string {
    const value = valueOf(name);
    const kept = typeof value === "string" ? ` value="${escape(value)}"` : "";
    const invalid = errors[name] ? ` aria-invalid="true" aria-describedby="${name}-error"` : "";
    return `<p><label>${label} <input name="${name}" type="${type}"${kept}${invalid}></label>${
      errorsOf(name)
    }`;
  }

  function checkbox(extra: typeof EXTRAS[number], at: number): string {
    const checked = [valueOf("extras")].flat().includes(extra) ? " checked" : "";
    return `<label><input name="extras" type="checkbox" value="${extra}"${checked}> ${
      words[extra]
    }</label>${errorsOf(`extras.${at}`)}`;
  }

  const guest = (row: number) =>
    input(`guests.${row}.name`, words.name) + input(`guests.${row}.age`, words.age);
  const file = valueOf("voucher");
  const lostFile = file instanceof File && file.name && !errors.voucher; // A page cannot fill it in.
  return `<form method="post" enctype="multipart/form-data">${errorsOf("")}
    ${input("name", words.name)} ${input("postcode", words.postcode)}
    ${input("arrival", words.arrival, "date")}
    <fieldset><legend>${words.extras}</legend>${EXTRAS.map(checkbox).join(" ")}${
    errorsOf("extras")
  }</fieldset>
    <fieldset><legend>${words.guests}</legend>${[0, 1, 2].map(guest).join("<hr>")}${
    errorsOf("guests")
  }</fieldset>
    ${input("voucher", words.voucher, "file")} ${lostFile ? `<em>${words.chooseAgain}</em>` : ""}
    <p><button>${words.send}</button></form>`;
}
