// A CSV import that keeps the good rows, and reports each bad cell by row and column.
//
//   deno task deno run --allow-read examples/csv_import.ts examples/products.csv
import { fp, schema as s, validate } from "@upfront/core";

// A row is a record of texts, as a query is.
const product = s.params({
  sku: s.text({ pattern: /^[A-Z]+-\d+$/ }),
  price: s.number({ min: 0 }),
  stock: s.optional(s.int()),
  status: s.oneOf(["active", "retired"]),
});

/** It splits at every comma. For files with quoted cells, get the rows from `@std/csv`. */
export function importProducts(csv: string) {
  const [header = [], ...lines] = csv.trim().split(/\r?\n/).map((line) => line.split(","));
  const { values, errors } = fp.partition(lines.map((cells, index) => {
    const row = Object.fromEntries(header.map((column, i) => [column.trim(), cells[i]]));
    return validate.mapError(
      product(row),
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
