/** Rewrites the JSON Schema that editors read. A test fails if it is out of date. */
import { writeFileSync } from "node:fs";
import { jsonSchema } from "../pipeline/sweep/schema.js";

writeFileSync("sweeps/sweep.schema.json", `${JSON.stringify(jsonSchema(), null, 2)}\n`);
