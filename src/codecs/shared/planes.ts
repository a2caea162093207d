// Between interleaved channels and planes, which hold one channel each.
import { bufferOf, viewSamples, type Samples } from '../../image/pixel-image';

/** A copy even of one plane, so that the result does not keep the others in memory. */
export function joinPlanes(planes: readonly Samples[]): Samples {
  const sampleBytes = planes[0].BYTES_PER_ELEMENT;
  const samples = viewSamples(Buffer.alloc(planes.length * planes[0].byteLength), sampleBytes);
  planes.forEach((plane, c) => {
    for (let i = 0, to = c; i < plane.length; i++, to += planes.length) samples[to] = plane[i];
  });
  return samples;
}

/** Each plane is a copy, in memory of its own. */
export function splitPlanes(samples: Samples, channels: number): Buffer[] {
  return Array.from({ length: channels }, (_, c) => {
    const plane = Buffer.allocUnsafeSlow(samples.byteLength / channels);
    const target = viewSamples(plane, samples.BYTES_PER_ELEMENT);
    for (let i = 0, from = c; i < target.length; i++, from += channels) target[i] = samples[from];
    return plane;
  });
}

/** `count` planes of one length that lie one after another, in the same memory. */
export function viewPlanes(bytes: Buffer, count: number): Buffer[] {
  const length = bytes.length / count;
  return Array.from({ length: count }, (_, c) => bytes.subarray(c * length, (c + 1) * length));
}

/** From a table of all the reds, then all the greens, then all the blues. */
export function readPlanarPalette(table: Buffer): Buffer {
  return bufferOf(joinPlanes(viewPlanes(table, 3)));
}

export function writePlanarPalette(palette: Buffer): Buffer {
  return Buffer.concat(splitPlanes(palette, 3));
}
