// What the dialog shows for each kind of item.
import { ITEM_PARAMS, type ItemKind } from '../../../src/operations/draw/internal/item-params';
import { placementParams } from '../../../src/operations/draw/internal/placement';
import { number, text, type ParamSpecs } from '../../../src/params';

export type Item = Record<string, unknown>;

interface KindView {
  name: string;
  icon: string;
  /** Each new item lies a little beside the one before, so `at` grows. */
  create(at: number): Item;
  fields: ParamSpecs;
}

const pixels = { unit: 'px', optional: true, help: '' } as const;
const corner = { left: number(pixels), top: number(pixels) };
const rectangle = { ...corner, width: number(pixels), height: number(pixels) };
const label = text({ optional: true, placeholder: 'none', help: 'A text on top of the shape.' });
const points = text({ optional: true, help: 'The points, as [[x, y], [x, y], …].' });

export const KIND_VIEWS: Record<ItemKind, KindView> = {
  text: {
    name: 'text',
    icon: 'font',
    create: (at) => ({ left: at, top: at, text: 'Text', fit: 'wrap' }),
    fields: {
      text: text({
        optional: true,
        multiline: true,
        help: '{msg.topic} shows that property of the message, and {msg.value:1} rounds a number to one decimal.',
      }),
      ...corner,
      ...ITEM_PARAMS.text,
      anchor: { ...placementParams.anchor, default: undefined, optional: true },
    },
  },
  box: {
    name: 'box',
    icon: 'square-o',
    create: (at) => ({ left: at, top: at, width: 120, height: 60 }),
    fields: { ...rectangle, label, ...ITEM_PARAMS.box },
  },
  circle: {
    name: 'circle',
    icon: 'circle-o',
    create: (at) => ({ center: [at + 30, at + 30], radius: 30 }),
    fields: {
      center: text({ optional: true, label: 'Centre', help: 'A point, as [x, y].' }),
      radius: number(pixels),
      label,
      ...ITEM_PARAMS.circle,
    },
  },
  line: {
    name: 'line',
    icon: 'minus',
    create: (at) => ({ type: 'line', points: [at, at + 120].map((x) => [x, at]) }),
    fields: { points, ...ITEM_PARAMS.line },
  },
  polygon: {
    name: 'polygon',
    icon: 'play',
    create: (at) => ({
      points: [
        [at + 40, at],
        [at + 80, at + 60],
        [at, at + 60],
      ],
    }),
    fields: { points, label, ...ITEM_PARAMS.polygon },
  },
  progress: {
    name: 'progress bar',
    icon: 'battery-half',
    create: (at) => ({ type: 'progress', left: at, top: at, width: 120, height: 16, value: 60 }),
    fields: { ...rectangle, ...ITEM_PARAMS.progress },
  },
};
