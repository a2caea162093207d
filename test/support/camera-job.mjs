export const SMALL = { width: 640, height: 360 };

/** A 1920×1080 JPEG in; a small, gray, sharpened JPEG out. */
export const CAMERA_JOB = [
  { type: 'pw-jpeg' },
  { type: 'pw-resample', ...SMALL, filter: 'lanczos3' },
  { type: 'pw-rgb-to-gray' },
  { type: 'pw-convolve', kernel: 'sharpen' },
  { type: 'pw-jpeg', quality: 80 },
];

/** Wires nodes in a row on the tab `tab`. The first has the id `name`, and the last leads to `next`. */
export function chain(name, nodes, next) {
  const ids = [...nodes.map((_, i) => (i === 0 ? name : `${name}-${i}`)), next];
  return nodes.map((node, i) => ({
    id: ids[i],
    z: 'tab',
    x: 100 + 150 * i,
    y: 100,
    wires: [ids[i + 1] ? [ids[i + 1]] : []],
    ...node,
  }));
}
