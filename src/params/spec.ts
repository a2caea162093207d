// A parameter is plain data, and this folder uses nothing of Node.js, so that the editor runs the
// same checks, with the same words, as the engine.

export type Scalar = string | number | boolean;
/** Red, green, blue and alpha, each 0..255. */
export type Color = readonly [red: number, green: number, blue: number, alpha: number];
export type ColorInput = string | readonly number[];
export type Point = readonly [x: number, y: number];
export interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}
/** A rectangle, or the corners of a polygon. */
export type Zone = Rectangle | readonly Point[];
/** Something for a dialog's preview to draw. With `points`, it is drawn as that polygon. */
export type Mark = (Rectangle | { points: readonly Point[] }) & { label?: string };

export interface CommonOptions {
  /** A sentence or two: what it does and which way to turn it. */
  help: string;
  /** By default the key, in words. */
  label?: string;
  /** With no default and not `optional`, the parameter is required wherever it is shown. */
  default?: unknown;
  optional?: boolean;
  /** What an empty optional field means, such as "keep the aspect ratio". */
  placeholder?: string;
  /**
   * Applies only while each named, earlier parameter has one of the listed values (`''`: none).
   * Otherwise it is hidden in the dialog, and what it holds is ignored.
   */
  shownWhen?: Readonly<Record<string, readonly Scalar[]>>;
  /** Sits in the folded part of the dialog. */
  advanced?: boolean;
  /** Unless the flow says otherwise, a node takes it from the message property of the same name. */
  fromMessage?: boolean;
  /** It names files on the server, so it must be typed in the dialog and cannot come from a message. */
  dialogOnly?: boolean;
}

export interface Range {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  integer?: boolean;
  odd?: boolean;
  nonZero?: boolean;
}

export interface Count {
  minItems?: number;
  maxItems?: number;
}

export interface InUnits {
  /** The key of the parameter that says their units. The operation then reads them with `readBoxes`. */
  unitsKey?: string;
}

/** What each kind of parameter declares beyond the common options. */
export interface KindOptions {
  number: Range & {
    unit?: string;
    /** The slider's ends, where the range is open or wider than is useful. */
    slider?: readonly [number, number];
    /** A count of pixels that may also come with decimals, or as a fraction, as detectors send it. */
    takesDecimals?: boolean;
    /** A size that may also be a percentage of the image. Its value is then a text, such as `50%`. */
    takesPercent?: boolean;
  };
  boolean: object;
  choice: {
    choices: readonly string[];
    /** Other names for choices, such as `jpg` for `jpeg`. */
    aliases?: Readonly<Record<string, string>>;
    /** What the dialog shows for a choice, by default the choice itself. */
    choiceLabels?: Readonly<Record<string, string>>;
  };
  text: { multiline?: boolean };
  texts: object;
  /** JavaScript from the dialog, never from a message. A new node starts from `sample`. */
  code: { sample?: string };
  color: object;
  colors: Count;
  numbers: Range & Count;
  matrix: Range & { oddSides?: boolean; columns?: number; maxSide?: number };
  points: Count & InUnits;
  zones: InUnits;
  /** A second image, in any accepted form. */
  image: object;
  /** A list whose items the operation checks itself. `expects` completes "must be …". */
  list: Count & {
    expects: string;
    /** It also takes one box alone, and a detector's whole reply. */
    holdsBoxes?: boolean;
    /** The dialog shows it as rows of things to draw, which can be dragged on the preview. */
    drawable?: boolean;
  };
}

export type Kind = keyof KindOptions;
export type SpecOf<K extends Kind> = { kind: K } & CommonOptions & KindOptions[K];
export type ParamSpec = { [K in Kind]: SpecOf<K> }[Kind];
export type ParamSpecs = Readonly<Record<string, ParamSpec>>;

/** A condition on several parameters. It applies while all of them are shown. */
export type Rule =
  | { kind: 'any-of'; keys: readonly string[] }
  | { kind: 'min-unless'; key: string; min: number; unless: string }
  | { kind: 'sum'; weights: Readonly<Record<string, number>>; max: number };

export interface Parameterized<P extends ParamSpecs = ParamSpecs> {
  params: P;
  rules?: readonly Rule[];
}

export type Presence = 'required' | 'defaulted' | 'optional';

/** A spec that also tells the compiler what callers give and what the operation receives. */
export type Param<Value, Given, Is extends Presence> = ParamSpec & {
  readonly types?: {
    value: Is extends 'optional' ? Value | undefined : Value;
    given: Given;
    is: Is;
  };
};

type TypesOf<S> = S extends { types?: infer T } ? NonNullable<T> : never;
type TypeOf<S, Name extends string> = TypesOf<S> extends Record<Name, infer T> ? T : unknown;
type RequiredKeys<P> = {
  [K in keyof P]: TypeOf<P[K], 'is'> extends 'required' ? K : never;
}[keyof P];

/** The checked values, defaults filled in. */
export type ParamValues<P> = { -readonly [K in keyof P]: TypeOf<P[K], 'value'> };

/** What a caller passes. */
export type ParamInput<P> = { [K in RequiredKeys<P>]: TypeOf<P[K], 'given'> } & {
  [K in Exclude<keyof P, RequiredKeys<P>>]?: TypeOf<P[K], 'given'>;
};
