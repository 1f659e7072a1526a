// The form's words in English and German. Each error is worded from its code and its limits.
import type { parse } from "@upfront/core";

function inEnglish(problem: parse.Problem | undefined): string {
  switch (problem?.code) {
    case "required":
      return "Please fill this in.";
    case "length":
      return problem.min
        ? `Use at least ${problem.min} characters.`
        : `Use at most ${problem.max} characters.`;
    case "pattern": // Only the postcode has one.
      return "Enter five digits.";
    case "int":
      return `Enter a whole number from ${problem.min} to ${problem.max}.`;
    case "date":
      return problem.min ? `Choose ${writeDate(problem.min, "en-GB")} or later.` : "Enter a date.";
    case "count":
      return problem.min ? `Enter at least ${problem.min}.` : `Choose at most ${problem.max}.`;
    case "fileType":
      return "Choose a PDF file.";
    case "fileSize":
    case "bodySize":
      return `Send at most ${Math.floor(problem.max / 1000)} kB.`;
    default:
      return "Please check this.";
  }
}

function inGerman(problem: parse.Problem | undefined): string {
  switch (problem?.code) {
    case "required":
      return "Bitte ausfüllen.";
    case "length":
      return problem.min
        ? `Bitte mindestens ${problem.min} Zeichen eingeben.`
        : `Bitte höchstens ${problem.max} Zeichen eingeben.`;
    case "pattern":
      return "Bitte fünf Ziffern eingeben.";
    case "int":
      return `Bitte eine ganze Zahl von ${problem.min} bis ${problem.max} eingeben.`;
    case "date":
      return problem.min
        ? `Frühestens am ${writeDate(problem.min, "de")} möglich.`
        : "Bitte ein Datum eingeben.";
    case "count":
      return problem.min
        ? `Bitte mindestens ${problem.min} angeben.`
        : `Bitte höchstens ${problem.max} auswählen.`;
    case "fileType":
      return "Bitte eine PDF-Datei auswählen.";
    case "fileSize":
    case "bodySize":
      return `Bitte höchstens ${Math.floor(problem.max / 1000)} kB senden.`;
    default:
      return "Bitte prüfen.";
  }
}

function writeDate(day: string, locale: string): string {
  return new Date(day).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" });
}

export const ENGLISH = {
  tag: "en",
  word: inEnglish,
  title: "Book a room",
  name: "Name",
  postcode: "Postcode",
  arrival: "Arrival",
  extras: "Extras",
  breakfast: "Breakfast",
  parking: "Parking",
  sauna: "Sauna",
  guests: "Guests",
  age: "Age",
  voucher: "Voucher (optional PDF)",
  chooseAgain: "Please choose the file again.",
  send: "Book",
  thanks: "Thank you",
};

export type Language = typeof ENGLISH;

export const GERMAN: Language = {
  tag: "de",
  word: inGerman,
  title: "Zimmer buchen",
  name: "Name",
  postcode: "Postleitzahl",
  arrival: "Anreise",
  extras: "Extras",
  breakfast: "Frühstück",
  parking: "Parkplatz",
  sauna: "Sauna",
  guests: "Gäste",
  age: "Alter",
  voucher: "Gutschein (optional, PDF)",
  chooseAgain: "Bitte die Datei erneut auswählen.",
  send: "Buchen",
  thanks: "Vielen Dank",
};
