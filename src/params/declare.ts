import type { ImageLike, PixelImage } from '../image/types';
import type {
  Color,
  ColorInput,
  CommonOptions,
  Kind,
  KindOptions,
  Param,
  ParamSpec,
  ParamSpecs,
  Point,
  Rule,
  Zone,
} from './spec';

type PresenceOf<O> = O extends { optional: true }
  ? 'optional'
  : O extends { default: unknown } | { shownWhen: unknown }
    ? 'defaulted'
    : 'required';

type Declare<K extends Kind, Value, Given = Value> = <
  const O extends CommonOptions & KindOptions[K],
>(
  options: O,
) => Param<Value, Given, PresenceOf<O>>;

function declare<K extends Kind, Value, Given = Value>(
  kind: K,
  fixed?: Partial<KindOptions[K]>,
): Declare<K, Value, Given> {
  return (options) => ({ kind, ...fixed, ...options }) as ParamSpec;
}

export const number = declare<'number', number>('number');
export const integer = declare<'number', number>('number', { integer: true });
export const boolean = declare<'boolean', boolean>('boolean');
export const text = declare<'text', string>('text');
export const texts = declare<'texts', string[], string | readonly string[]>('texts');
export const code = declare<'code', string>('code');
export const color = declare<'color', Color, ColorInput>('color');
export const colors = declare<'colors', Color[], readonly ColorInput[]>('colors');
export const numbers = declare<'numbers', number[], number | readonly number[]>('numbers');
export const matrix = declare<'matrix', number[][], readonly (readonly number[])[]>('matrix');
export const points = declare<'points', Point[], readonly Point[]>('points');
export const zones = declare<'zones', Zone[], readonly Zone[]>('zones');
export const secondImage = declare<'image', PixelImage, ImageLike>('image');
export const list = declare<'list', unknown[], readonly unknown[]>('list');

export function choice<
  const Choice extends string,
  const O extends CommonOptions & Omit<KindOptions['choice'], 'choices'>,
>(choices: readonly Choice[], options: O): Param<Choice, Choice, PresenceOf<O>> {
  return { kind: 'choice', choices, ...options };
}

/** The same parameters, applying only under one more condition. */
export function onlyWhen<P extends ParamSpecs>(
  condition: CommonOptions['shownWhen'],
  params: P,
): P {
  const narrowed = Object.entries(params).map(([key, spec]) => [
    key,
    { ...spec, shownWhen: { ...condition, ...spec.shownWhen } },
  ]);
  return Object.fromEntries(narrowed) as P;
}

/** At least one of these optional parameters must be given. */
export function anyOf(...keys: string[]): Rule {
  return { kind: 'any-of', keys };
}

/** A lower bound that the boolean parameter `unless` lifts. */
export function minUnless(key: string, min: number, unless: string): Rule {
  return { kind: 'min-unless', key, min, unless };
}

/** The sum of weight × value over the named parameters may not pass `max`. */
export function sumAtMost(max: number, weights: Record<string, number>): Rule {
  return { kind: 'sum', weights, max };
}
