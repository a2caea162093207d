// The messages that are measured with, all made from one JPEG frame.
import { readFileSync } from 'node:fs';
import * as engine from '#engine';

const pixels = (file) => engine.decode(file);

const MAKERS = {
  jpeg: async (file) => ({ payload: file }),
  trigger: async (file) => ({ payload: file, trigger: true }),
  pixels: async (file) => ({ payload: await pixels(file) }),
  gray: async (file) => ({ payload: engine.toGray8(await pixels(file)) }),
  indexed: async (file) => ({ payload: engine.toRgb24(engine.medianCut(await pixels(file))) }),
  async translucent(file) {
    const image = await pixels(file);
    return { payload: { ...image, alpha: engine.toGray8(image).data } };
  },
  link: () => ({ payload: 'https://example.org/parcels/4006381333931' }),
  async pair(file) {
    const payload = await pixels(file);
    return { payload, other: engine.mirror(payload), overlay: engine.flip(payload) };
  },
  file: async (file, format) => ({ payload: await engine.encode(await pixels(file), { format }) }),
  // That module loads sharp, which would count against our memory in every other row.
  async phone(file, format) {
    const { phoneFile } = await import('../photos.mjs');
    return { payload: await phoneFile(file, format) };
  },
  frames: async (file) => ({ payload: Array(5).fill(await pixels(file)) }),
  async volume(file) {
    const { width, height, data } = engine.toGray8(await pixels(file));
    const slice = Buffer.from(Float32Array.from(data).buffer);
    return {
      payload: {
        type: 'volume',
        width,
        height,
        depth: 5,
        maxSample: 255,
        data: Buffer.concat(Array(5).fill(slice)),
      },
    };
  },
  /** The frame's own bytes stand in for a sensor's: the cost does not depend on them. */
  sensor: async (file, length) => ({ payload: (await pixels(file)).data.subarray(0, length) }),
  /** A PhotoCD file is a signature and planes at fixed places. */
  async photoCd(file) {
    const payload = Buffer.from((await pixels(file)).data.subarray(0, 788480));
    payload.fill(0, 0, 0x2000).write('PCD_IPI', 0x800);
    return { payload };
  },
};

/** `input` is a maker's name, or its name and one argument. */
export function makeInput(framePath, input) {
  const [name, argument] = [input].flat();
  return MAKERS[name](readFileSync(framePath), argument);
}
