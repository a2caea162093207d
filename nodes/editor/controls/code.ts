import { html } from '../dom';
import { textOf, type Control, type ControlOptions } from './control';

/** Monaco's options for a narrow column. */
const NARROW_LAYOUT = {
  minimap: { enabled: false },
  wordWrap: 'on',
  fontSize: 12,
  lineNumbersMinChars: 2,
  folding: false,
};

export function codeControl({ id, spec, parent, set }: ControlOptions<'code'>): Control {
  const size = spec.optional ? 'pw-short' : '';
  const element = html('div', { id, class: `pw-control node-text-editor pw-code ${size}` });
  parent.append(element);
  let editor: CodeEditor | undefined;
  let text = '';

  const close = (): void => {
    editor?.destroy();
    editor = undefined;
  };
  /** An editor is costly and measures itself as it starts, so it waits until it can be seen. */
  const resize = (): void => {
    if (editor || element.clientWidth === 0) return editor?.resize();
    const created = RED.editor.createEditor({
      id,
      mode: 'ace/mode/nrjavascript',
      value: text,
      stateId: false,
      focus: false,
      ...NARROW_LAYOUT,
    });
    created.on('change', () => set((text = created.getValue())));
    editor = created;
  };
  const observer = new ResizeObserver(resize);
  observer.observe(element);
  return {
    show(value) {
      text = textOf(value);
      close();
      resize();
    },
    close() {
      observer.disconnect();
      close();
    },
  };
}
