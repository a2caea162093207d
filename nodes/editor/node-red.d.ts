// The part of the Node-RED editor's API that the dialogs use.

interface EditorNode extends Record<string, unknown> {
  id: string;
  type: string;
  name?: string;
  /** Its size on the canvas. */
  w: number;
  h: number;
}

interface CodeEditor {
  getValue(): string;
  on(event: 'change', listener: () => void): void;
  resize(): void;
  destroy(): void;
}

interface TypedInputType {
  value: string;
  label: string;
  icon: string;
}

interface JQuery {
  typedInput(options: { types: (string | TypedInputType)[]; default?: string }): JQuery;
  typedInput(method: 'type' | 'value'): string;
  typedInput(method: 'type' | 'value', value: string): void;
}

declare const RED: {
  comms: {
    subscribe(topic: string, listener: (topic: string, data: unknown) => void): void;
    on(event: 'connect', listener: () => void): void;
  };
  editor: { createEditor(options: object): CodeEditor };
  events: { on(event: string, listener: () => void): void };
  hooks: { add(id: string, hook: (event: { node: EditorNode; el: SVGGElement }) => void): void };
  notify(text: string, type: string): void;
  settings: Record<string, unknown>;
  popover: { create(options: object): void };
  utils: {
    /** Gives true, or what is wrong. */
    validateTypedProperty(value: string, type: string, options: { label: string }): true | string;
  };
};

declare module '*.css' {
  const text: string;
  export default text;
}
