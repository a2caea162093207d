// The item that is being edited. The rows and the preview both show it, and only one dialog is open at a time.

type Listener = (index: number | undefined) => void;

const listeners = new Map<'rows' | 'layer', Listener>();
let selected: number | undefined;

export function selectedItem(): number | undefined {
  return selected;
}

export function selectItem(index: number | undefined): void {
  if (index === selected) return;
  selected = index;
  for (const listener of listeners.values()) listener(index);
}

/** Replaces the listener of the last dialog. */
export function onSelection(view: 'rows' | 'layer', listener: Listener): void {
  selected = undefined;
  listeners.set(view, listener);
}
