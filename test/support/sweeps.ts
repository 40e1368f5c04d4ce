import { InputError } from "../../core/faults.js";
import { loadSweep } from "../../pipeline/sweep/load.js";
import { file } from "./files.js";

export const sweepOf = (content, name) => loadSweep(file(content, name)).sweep;

/** The faults of the sweep file at `path`, each as "line:column: field: cause". */
export function faultsAt(path) {
  try {
    loadSweep(path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.faults.map(({ field, message }) => `${field.replace(`${path}:`, "")}: ${message}`);
  }
  return [];
}

export const faultsOf = (content) => faultsAt(file(content));
