import type { ParamSpec } from '../../src/params';
import { directionOf } from '../files/directions';
import { html } from './dom';
import type { Draft } from './draft';

const HEADINGS = { load: 'When loading', save: 'When saving', both: 'When loading and saving' };

/** While a node may load or save, headings in its group of rows say which fields apply when. */
export function addDirectionHeadings(
  group: HTMLElement,
  params: [string, ParamSpec][],
  draft: Draft,
): void {
  const update = (): void => {
    for (const heading of group.querySelectorAll('.pw-heading')) heading.remove();
    const { shown, values } = draft.inspection;
    if (values.mode === 'load' || values.mode === 'save') return;
    let last: keyof typeof HEADINGS = 'both';
    for (const [key, spec] of params.filter(([key]) => shown.has(key))) {
      const direction = directionOf(spec) ?? 'both';
      if (direction !== last) {
        const heading = html('div', { class: 'pw-heading' }, HEADINGS[direction]);
        group.querySelector(`[data-key="${key}"]`)?.before(heading);
      }
      last = direction;
    }
  };
  draft.onChange(update);
  update();
}
