// Strings always become text nodes here, so nothing that a user typed is ever read as HTML.

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | undefined>;

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
}

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  setAttributes(element, attributes);
  for (const child of children) if (child) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function icon(name: string): HTMLElement {
  return html('i', { class: `fa fa-${name}` });
}

export function smallButton(
  title: string,
  onClick: () => void,
  ...content: Child[]
): HTMLButtonElement {
  const attributes = { type: 'button', class: 'red-ui-button red-ui-button-small', title };
  const button = html('button', { ...attributes, 'aria-label': title }, ...content);
  button.addEventListener('click', onClick);
  return button;
}

/** Plain text in which `code` stands in backticks. */
export function prose(text: string): Child[] {
  return text.split('`').map((part, index) => (index % 2 ? html('code', {}, part) : part));
}
