// Which nodes have a picture in the reference, and the settings that show each one off.

export type Scene = 'coffee' | 'cat' | 'dull-cat' | 'noisy-cat' | 'speckled-cat' | 'small-cat';

export interface Illustration {
  /** The picture before. Without one, the node makes a picture from nothing. */
  scene?: Scene;
  /** What it takes instead, if that is no picture. */
  input?: unknown;
  params?: Record<string, unknown>;
  /** Scenes for the parameters that take an image. */
  images?: Record<string, Scene>;
  /** Single pixels matter, so it is saved as PNG. */
  isExact?: boolean;
}

function on(scene: Scene, more: Illustration = {}): (params?: object) => Illustration {
  return (params) => ({ scene, params: { ...params }, ...more });
}

const coffee = on('coffee');
const cat = on('cat');
const noisy = on('noisy-cat');
const exact = on('coffee', { isExact: true });
const area = (side: number): object => ({ areaWidth: side, areaHeight: side });

const AROUND_THE_CUP = [
  [50, 20],
  [180, 10],
  [215, 150],
  [20, 155],
];

export const ILLUSTRATIONS: Readonly<Record<string, Illustration>> = {
  crop: coffee({ left: 60, top: 5, width: 115, height: 120 }),
  resample: coffee({ width: 120, filter: 'lanczos3' }),
  'scale-replication': on('small-cat', { isExact: true })({ width: 240, height: 160 }),
  pad: coffee({ left: 40, right: 40, border: 'reflect' }),
  flip: coffee(),
  mirror: coffee(),
  'rotate-90-left': coffee(),
  'rotate-90-right': coffee(),
  'rotate-180': coffee(),
  rotate: coffee({ angle: 15 }),
  shear: coffee({ angle: 20 }),
  perspective: coffee({ corners: AROUND_THE_CUP }),

  brightness: cat({ brightness: 35 }),
  contrast: cat({ contrast: 50 }),
  gamma: coffee({ gamma: 1.8 }),
  'hue-saturation-value': coffee({ hue: 200 }),
  invert: coffee(),
  normalize: on('dull-cat')(),
  equalize: on('dull-cat')(),
  clahe: coffee({ tiles: 4, clipLimit: 4 }),
  heatmap: cat({ colors: 'inferno' }),
  channel: coffee({ channel: 'blue' }),
  'rgb-to-gray': coffee(),
  threshold: exact({ method: 'otsu' }),
  'reduce-gray': exact({ bits: 2 }),
  'reduce-rgb': exact({ bits: 2 }),

  blur: cat({ sigma: 3 }),
  convolve: cat({ kernel: 'emboss' }),
  'unsharp-mask': cat({ level: 40 }),
  mean: cat(area(7)),
  median: on('speckled-cat')(area(3)),
  minimum: cat(area(5)),
  maximum: cat(area(5)),
  oil: coffee(area(7)),

  'isotropic-diffusion': noisy({ iterations: 6 }),
  'anisotropic-diffusion': noisy({ iterations: 6, kappa: 30 }),
  'winner-take-all': cat({ perChannel: true }),

  'median-cut': exact({ paletteSize: 8 }),
  'contour-removal': exact({ paletteSize: 8 }),
  octree: exact({ paletteSize: 8 }),
  popularity: exact({ paletteSize: 64 }),
  'uniform-palette': exact({ redBits: 2, greenBits: 2, blueBits: 2 }),
  'palette-map': exact({ palette: 'epaper-bwr' }),
  'error-diffusion': exact({ quantizer: 'palette-map', palette: 'epaper-bwr' }),
  'ordered-dither': exact({ redBits: 1, greenBits: 1, blueBits: 1 }),
  'clustered-dot-dither': exact({ pattern: 'order-4' }),

  'barcode-write': { input: 'Pixelwire', isExact: true },

  create: { params: { pattern: 'test', width: 240, height: 160, frame: 12 } },
  annotate: coffee({
    text: 'Table 4',
    shapes: [{ left: 68, top: 30, width: 98, height: 92, label: 'cup' }],
    lineColor: '#40e0ff',
  }),
  composite: on('coffee', { images: { overlay: 'small-cat' } })({ anchor: 'bottom-right' }),
  mask: cat({ zones: [{ left: 60, top: 40, width: 130, height: 50 }], effect: 'pixelate' }),
};

/** Paths from `docs/`. */
export function scenePath(scene: Scene): string {
  return `nodes/pictures/before-${scene}.jpg`;
}

export function resultPath(id: string): string {
  return `nodes/pictures/${id}.${ILLUSTRATIONS[id].isExact ? 'png' : 'jpg'}`;
}
