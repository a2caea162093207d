// What our encoder does not write. cjpeg made these from the coffee sample at 35×21, and ImageMagick the YCCK one.
import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('jpeg/', import.meta.url);

export const samples = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))]),
);
