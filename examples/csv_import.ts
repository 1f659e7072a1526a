// A CSV import that keeps the good rows, and reports each bad cell by row and column.
//
//   deno task deno run --allow-read examples/csv_import.ts examples/products.csv
import { fp, parse, validate } from "@upfront/core";

function validateProduct(row: Record<string, string | undefined>) {
  return validate.fields({
    sku: parse.text(row.sku, { pattern: /^[A-Z]+-\d+$/ }),
    price: parse.float(row.price, { min: 0 }),
    stock: validate.optional(row.stock, parse.int),
    status: parse.oneOf(row.status, ["active", "retired"]),
  });
}

/** It splits at every comma. For files with quoted cells, get the rows from `@std/csv`. */
export function importProducts(csv: string) {
  const [header = [], ...lines] = csv.trim().split(/\r?\n/).map((line) => line.split(","));
  const { values, errors } = fp.partition(lines.map((cells, index) => {
    const row = Object.fromEntries(header.map((column, i) => [column.trim(), cells[i]]));
    return validate.mapError(
      validateProduct(row),
      ({ path: [column], error }) => ({ row: index + 2, column, error }),
    );
  }));
  return { products: values, badCells: errors.flat() };
}

if (import.meta.main) {
  const { products, badCells } = importProducts(Deno.readTextFileSync(Deno.args[0] ?? ""));
  console.log(`Imported ${products.map(({ sku }) => sku).join(", ")}`);
  for (const { row, column, error } of badCells) console.log(`Row ${row}, ${column}: ${error}`);
}
