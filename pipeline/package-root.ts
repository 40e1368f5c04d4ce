import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder of pmlsweep itself: a checkout, or an installed package. */
export const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve("pmlsweep/package.json"));
