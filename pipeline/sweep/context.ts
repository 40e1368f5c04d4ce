import type { Samples } from "../../core/medium.js";
import type { Report } from "./document.js";

/** What the checks of one sweep file share. */
export interface Context {
  readonly report: Report;
  /** For what is allowed, but is probably not meant. */
  readonly warn: Report;
  /** The folder that named files are relative to. */
  readonly folder: string;
  /** Collects the files that were read. */
  readonly media: Record<string, Samples>;
}
