// How each node is measured. A node that is not listed runs at its defaults on 1080p RGB pixels.
import { readdirSync } from 'node:fs';
import { SMALL } from '../test/support/camera-job.mjs';

const FRAME = { width: 1920, height: 1080 };
const ZONE = { left: 600, top: 300, width: 640, height: 480 };
const area = (side) => ({ note: `${side}×${side}`, config: { areaWidth: side, areaHeight: side } });
const raw = (format, bytesPerPixel) => ({
  note: `load ${format}`,
  config: { format, ...FRAME },
  input: ['sensor', 1920 * 1080 * bytesPerPixel],
});
const like = (peer, config) => [{ peer, config }];

/** `peer` is sharp doing the same, and `floor` the least multiple of its speed that we promise. */
const ROWS = {
  read: [{ note: 'JPEG', input: 'jpeg', peer: 'decode' }],
  write: [{ note: 'JPEG', config: { format: 'jpeg' }, peer: 'jpeg' }],
  pcd: [{ note: 'load 768×512', input: 'photoCd' }],
  'mjpeg-split': [{ input: 'jpeg' }],
  raw: [
    raw('yuyv', 2),
    raw('nv12', 1.5),
    raw('rgb565be', 2),
    raw('bgr', 3),
    raw('bayer-rggb', 1),
    { note: 'save rgb565le', config: { format: 'rgb565le' } },
    { note: 'save packed1', config: { format: 'packed1' } },
  ],
  crop: like('crop', { width: 1280, height: 720 }),
  resample: [
    {
      note: 'Lanczos3 to 640×360',
      config: { ...SMALL, filter: 'lanczos3' },
      peer: 'resample',
      floor: 0.7,
    },
  ],
  'scale-replication': like('nearest', SMALL),
  pad: like('pad', { left: 40, top: 40, right: 40, bottom: 40 }),
  flip: like('flip'),
  mirror: like('mirror'),
  'rotate-90-left': like('turn'),
  'rotate-90-right': [{ peer: 'turn', floor: 1.5 }],
  'rotate-180': like('halfTurn'),
  rotate: like('rotate', { angle: 10, grow: true }),
  shear: [{ config: { angle: 10 } }],
  perspective: [
    {
      config: {
        corners: [
          [100, 50],
          [1800, 120],
          [1900, 1000],
          [20, 1050],
        ],
      },
    },
  ],
  brightness: like('linear', { brightness: 20 }),
  contrast: like('linear', { contrast: 20 }),
  gamma: [{ config: { gamma: 2 } }],
  'hue-saturation-value': like('modulate', { saturation: 30 }),
  invert: like('invert'),
  normalize: like('normalize'),
  'lookup-table': [{ config: { tables: Array.from({ length: 256 }, (_, v) => (7 * v) % 256) } }],
  'rgb-to-gray': [{ peer: 'gray', floor: 4 }],
  threshold: [{ peer: 'threshold' }, { note: 'adaptive', config: { method: 'adaptive' } }],
  'reduce-gray': [{ config: { bits: 4 } }],
  'reduce-rgb': [{ config: { bits: 4 } }],
  'to-gray8': like('gray'),
  'to-rgb24': [{ note: 'from gray', input: 'gray' }],
  'to-paletted8': [{ input: 'indexed' }],
  blur: [
    { note: 'sigma 3', peer: 'blur', config: { sigma: 3 } },
    { note: 'sigma 50', config: { sigma: 50 } },
  ],
  convolve: [{ note: '3×3', config: { kernel: 'sharpen' }, peer: 'convolve', floor: 4 }],
  mean: [3, 101].map(area),
  median: [{ ...area(3), peer: 'median', floor: 30 }, ...[5, 7, 31].map(area)],
  minimum: [3, 11, 101].map(area),
  maximum: [3, 101].map(area),
  'anisotropic-diffusion': [{ note: 'ten iterations', peer: 'plain', floor: 3 }],
  'median-cut': [{ note: '256 colours', peer: 'palette', floor: 2 }],
  'error-diffusion': [
    {},
    { note: 'to 6-colour e-paper', config: { quantizer: 'palette-map', palette: 'epaper-6' } },
  ],
  create: [{ note: 'test pattern', config: { pattern: 'test', ...FRAME } }],
  annotate: [{ config: { text: 'Front door 12:34:56', shapes: [{ ...ZONE, label: 'person' }] } }],
  composite: [{ input: 'pair', config: { opacity: 0.5 } }],
  mask: [
    { config: { zones: [ZONE] } },
    { note: 'blur', config: { zones: [ZONE], effect: 'blur' } },
  ],
  difference: [{ input: 'pair' }],
};

// Each file in rows/ gives the rows of some more nodes, in the same form.
const MORE_ROWS = new URL('rows/', import.meta.url);
for (const name of readdirSync(MORE_ROWS)) {
  const { default: rows } = await import(new URL(name, MORE_ROWS));
  for (const [id, more] of Object.entries(rows)) ROWS[id] = [...(ROWS[id] ?? []), ...more];
}

const SHARP_FORMATS = ['jpeg', 'png', 'webp', 'gif', 'tiff'];

function codecRows({ id }) {
  const hasPeer = SHARP_FORMATS.includes(id);
  return [
    { note: 'load', input: ['file', id], peer: hasPeer ? 'decode' : undefined },
    { note: 'save', peer: hasPeer ? id : undefined },
  ];
}

export function rowsOf(definitions, codecs) {
  return definitions.flatMap(({ id }) => {
    const codec = codecs.find((each) => each.id === id);
    const rows = ROWS[id] ?? (codec ? codecRows(codec) : [{}]);
    return rows.map(({ note, config, input = 'pixels', ...rest }) => ({
      title: `\`pw-${id}\`${note ? `, ${note}` : ''}`,
      node: { type: `pw-${id}`, ...config },
      input,
      ...rest,
    }));
  });
}
