/** Strings become text nodes, so nothing that a user named is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: readonly (Node | string)[]
): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

export function link(text: string, onclick: () => void): HTMLButtonElement {
  return element("button", { className: "link", type: "button", onclick }, text);
}

export function options(labels: readonly string[]): HTMLOptionElement[] {
  return labels.map((label) => element("option", {}, label));
}

export function download(
  name: string,
  content: string | Uint8Array,
  type = "application/octet-stream",
): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
