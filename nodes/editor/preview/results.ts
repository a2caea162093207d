// What the preview shows besides pictures.
import type { Fact } from '../../preview/protocol';
import { html, svg } from '../dom';

const CHANNELS = ['red', 'green', 'blue'];

/** The bars of each channel as one outline, 1 high at the tallest. */
export function drawHistogram(channels: number[][]): SVGElement {
  const tallest = Math.max(1, ...channels.flat());
  const outlines = channels.map((bars, channel) => {
    const steps = bars.map((count, bar) => `V${(1 - count / tallest).toFixed(4)}H${bar + 1}`);
    const color = channels.length === 1 ? 'gray' : CHANNELS[channel];
    return svg('path', { d: `M0 1${steps.join('')}V1`, class: `pw-${color}` });
  });
  const viewBox = `0 -0.04 ${channels[0].length} 1.04`;
  return svg('svg', { class: 'pw-histogram', viewBox, preserveAspectRatio: 'none' }, ...outlines);
}

export function drawFacts(facts: Fact[]): HTMLElement {
  const items = facts.flatMap(([name, text]) => [html('dt', {}, name), html('dd', {}, text)]);
  return html('dl', { class: 'pw-facts' }, ...items);
}
