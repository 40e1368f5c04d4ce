import { createHash } from "node:crypto";

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** A name made safe for a path or a key. Where characters are lost, a hash keeps different names apart. */
export function slug(name: string): string {
  const safe = name
    .replace(/[^A-Za-z0-9_-]+/g, "-")
    .slice(0, 48)
    .replace(/^-+|-+$/g, "");
  return safe === name ? safe : `${safe || "sweep"}-${sha256(name).slice(0, 6)}`;
}
