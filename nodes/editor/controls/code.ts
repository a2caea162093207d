import { html, prose } from '../dom';
import { textOf, type Control, type ControlOptions } from './control';

const MONACO_OPTIONS = {
  // It would mark the code's arguments as unknown. The preview reports real faults.
  renderValidationDecorations: 'off',
  overviewRulerLanes: 0,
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
  parent.after(html('div', { class: 'pw-remark pw-arguments' }, ...prose(spec.help)));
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
      ...MONACO_OPTIONS,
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
