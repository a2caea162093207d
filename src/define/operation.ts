import { parameterError, PixelwireError, throwIfAborted } from '../errors';
import { allocatedBytes } from '../image/access';
import { alphaFor, directTypeOf } from '../image/convert';
import { copyBytes } from '../image/copy';
import type { Needs } from '../image/excerpt';
import { isPixelImage, toPixelImage } from '../image/input';
import {
  dataBytes,
  inheritMetadata,
  type ImageLike,
  type PixelImage,
  type Size,
} from '../image/pixel-image';
import { checkJobBytes } from '../limits';
import {
  checkKeys,
  parseParams,
  type Mark,
  type Parameterized,
  type ParamInput,
  type ParamSpecs,
  type ParamValues,
} from '../params';
import { createContext, type CallOptions, type Context } from './context';
import { checkOutput, writeOutput } from './output';

/** What an operation or a node says of itself: the source of its dialog, help and reference entry. */
export interface Description<P extends ParamSpecs = ParamSpecs> extends Parameterized<P> {
  /** Lower case with dashes. The node's type is `pw-<id>`. */
  id: string;
  /** One sentence. */
  summary: string;
  /** Paragraphs of plain text, parted by blank lines; `code` may stand in backticks. */
  help?: string;
  /** The main setting, shown after the node's name: `{width}×{height}`. */
  label?: string;
  /** The name in the palette, in the everyday words that people search for. By default, the id. */
  paletteLabel?: string;
  /**
   * The values of a node that is new on the canvas, so that it works at once. Shapes lie within
   * 320×240. The run time never uses them: there, a missing value takes its default or is an error.
   */
  starters?: Readonly<Record<string, unknown>>;
  /** Which pictures the dialog's preview shows. By default, both. */
  panes?: 'both' | 'before' | 'after' | 'none';
  /** What the dialog's preview draws on the input picture: what the node found there, in the input's pixels. */
  marks?(outcome: {
    result: unknown;
    reports: Readonly<Record<string, unknown>>;
    params: Readonly<Record<string, unknown>>;
    size: Size;
  }): readonly Mark[];
  /** Its parameters cannot be scaled, so a preview enlarges a reduced frame to its full size again. */
  previewsAtFullSize?: boolean;
  /** For a node whose input is no image: what its preview works on until a message has come. */
  sampleInput?: unknown;
  /** What comes in and goes out, where that is not an image. */
  takes?: string;
  gives?: string;
  /** The other message properties that it sets, each with a sentence. */
  reports?: Readonly<Record<string, string>>;
}

export interface Declaration<P extends ParamSpecs, In, Out> extends Description<P> {
  /** Checks an input that is not an image. It runs on the main thread too, so it must be quick. */
  accept?(value: unknown): In;
  /** With `accept`: whether this value is an image file, which `run` decodes first. */
  isFile?(value: unknown, params: ParamValues<P>): boolean;
  /** The result has only the alpha that `apply` gives it. */
  setsAlpha?: boolean;
  /** The result is a value about the image, and the node passes the image on. */
  analysis?: boolean;
  /** `output` may be the input itself. */
  inPlace?: boolean;
  /** It serves a node that is declared by hand, and gets none of its own. */
  hasNoNode?: boolean;
  /**
   * What it needs of a picture of this size, if that is less than all of it. A file is then decoded
   * only so far, and `apply` finds in `context.excerpt` what it got.
   */
  needs?(size: Size, params: ParamValues<P>): Needs | undefined;
  /** Rough milliseconds on a desktop core. Work that is surely brief skips the trip to a worker. */
  cost?(input: In, params: ParamValues<P>): number;
  /** Each row of the result comes from the same row of the input alone, so the work may be done in strips. */
  isRowwise?(params: ParamValues<P>): boolean;
  /** Checked against `maxJobBytes` beforehand. By default: the image, and two gray or RGB images of its size. */
  workingBytes?(input: In, params: ParamValues<P>): number;
  /**
   * Never changes `input`. An image that it returns gets the input's dpi and comments, and at the
   * same size its alpha, unless it has its own.
   */
  apply(input: In, params: ParamValues<P>, context: Context): Out;
}

type Given<In> = PixelImage extends In ? (unknown extends In ? unknown : ImageLike) : In;
type Arguments<P> =
  object extends ParamInput<P>
    ? [params?: ParamInput<P>, options?: CallOptions]
    : [params: ParamInput<P>, options?: CallOptions];

/** A plain synchronous function that carries its declaration. */
export type Operation<P extends ParamSpecs, In = PixelImage, Out = PixelImage> = ((
  input: Given<In>,
  ...rest: Arguments<P>
) => Out) &
  Omit<Declaration<P, In, Out>, 'apply'>;

/** Any operation, as the runner and the nodes see it. */
export type AnyOperation = ((input: unknown, params?: object, options?: CallOptions) => unknown) &
  Omit<Declaration<ParamSpecs, unknown, unknown>, 'apply'>;

/** `count-colors` gives `countColors`. */
export function functionNameOf(id: string): string {
  return id.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function imageParamKeys({ params }: Parameterized): string[] {
  return Object.keys(params).filter((key) => params[key].kind === 'image');
}

/** A misspelt key would otherwise pass for the default. */
export function refuseUnknownKeys(
  { id, params }: Pick<Description, 'id' | 'params'>,
  given: object,
): void {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(params, key));
  if (unknown === undefined) return;
  const known = Object.keys(params).join(', ') || 'none';
  const hint = unknown === 'output' ? '; output belongs in the options, after the parameters' : '';
  throw new PixelwireError(
    'PW_PARAMETER',
    `${id} has no parameter "${unknown}" (it has ${known})${hint}`,
  );
}

function usualWorkingBytes(input: unknown): number {
  if (!isPixelImage(input)) return 0;
  return allocatedBytes(input) + 2 * dataBytes({ ...input, type: directTypeOf(input) });
}

function carryOver(result: PixelImage, input: PixelImage): PixelImage {
  const image = inheritMetadata(result, input);
  if (image.width === input.width && image.height === input.height) {
    const alpha = image.alpha ?? alphaFor(input, image);
    // New pixels get an alpha of their own, or work in place on the result would reach the input.
    if (alpha)
      image.alpha = alpha === input.alpha && image.data !== input.data ? copyBytes(alpha) : alpha;
  }
  return image;
}

/** Declares an operation once: its function, parameter checks, node, dialog and help all come from this. */
export function defineOperation<const P extends ParamSpecs, In = PixelImage, Out = PixelImage>(
  declaration: Declaration<P, In, Out>,
): Operation<P, In, Out> {
  const { apply, ...facts } = declaration;
  const { id, accept = toPixelImage as (value: unknown) => In, inPlace = false } = facts;
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(id))
    throw parameterError('id', 'lower-case words with dashes', id);
  checkKeys(id, facts.params);
  const imageKeys = imageParamKeys(facts);

  function call(given: unknown, givenParams: object = {}, options: CallOptions = {}): unknown {
    const { output } = options;
    throwIfAborted(options.signal);
    const params = parseParams(facts, givenParams);
    refuseUnknownKeys(facts, givenParams);
    const input = accept(given);
    const values: Record<string, unknown> = params;
    for (const key of imageKeys) values[key] &&= toPixelImage(values[key]);
    if (output) {
      checkOutput(output, { image: given, owner: id, inPlace });
      for (const key of imageKeys)
        checkOutput(output, { image: values[key], owner: id, inPlace: false });
    }
    checkJobBytes(facts.workingBytes?.(input, params) ?? usualWorkingBytes(input), id);

    const result = apply(
      input,
      params,
      createContext(options, isPixelImage(output) ? output : undefined),
    );
    if (!isPixelImage(result)) {
      if (output)
        throw new PixelwireError(
          'PW_PARAMETER',
          `output cannot be used: ${id} does not give an image`,
        );
      return result;
    }
    const inherit = facts.setsAlpha ? inheritMetadata : carryOver;
    const image = isPixelImage(input) ? inherit(result, input) : result;
    return output ? writeOutput(image, output) : image;
  }
  Object.defineProperty(call, 'name', { value: functionNameOf(id) });
  return Object.assign(call, facts) as unknown as Operation<P, In, Out>;
}

/** The operations among the exports of a family's index, in their order. */
export function operationsOf(family: object): AnyOperation[] {
  return Object.values(family).filter((value) => typeof value === 'function' && 'params' in value);
}
