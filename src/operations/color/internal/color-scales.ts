// Colour scales as evenly spaced stops. Inferno, magma, plasma and viridis are by Nathaniel Smith,
// Stéfan van der Walt and Eric Firing (CC0), and turbo is by Anton Mikhailov. Between 18 stops, a
// straight line stays within 6 levels of their tables.
import type { Color } from '../../../params';

const SCALES = {
  inferno:
    '000004 0a0722 1e0c45 380962 510e6c 69166e 801f6c 982766 b0315b c63d4d d94d3d e9612b f47918 fa9407 fcb014 f8cd37 f2ea69 fcffa4',
  magma:
    '000004 090720 1a1042 311165 4a1079 621980 792282 912b81 aa337d c23b75 d9466b ec5860 f7725c fc8e64 feaa74 fec68a fde2a3 fcfdbf',
  plasma:
    '0d0887 2f0596 4903a0 6100a7 7801a8 8e0ca4 a21d9a b42e8d c43e7f d24f71 de6164 e97257 f3854b f99a3e fdaf31 fdc627 f8df25 f0f921',
  viridis:
    '440154 481769 472a7a 433d84 3d4e8a 355e8d 2e6d8e 297b8e 23898e 1f978b 21a585 2eb37c 46c06f 65cb5e 89d548 b0dd2f d8e219 fde725',
  turbo:
    '30123b 3f3e9c 4666dd 458cfd 2fb2f4 1ad4d0 22ebaa 52fa7a 8bff4b b7f735 dbe236 f5c53a fea130 f9751d e84b0c ce2d04 a91601 7a0403',
  'blue-white-red': '0000ff ffffff ff0000',
};

export type ScaleName = keyof typeof SCALES;
export const SCALE_NAMES = Object.keys(SCALES) as readonly ScaleName[];

export function stopsOf(name: ScaleName): Buffer[] {
  return SCALES[name].split(' ').map((hex) => Buffer.from(hex, 'hex'));
}

/** 256 colours that run through the stops, as r, g, b for each. */
export function gradientOf(stops: readonly (Buffer | Color)[]): Buffer {
  const gradient = Buffer.alloc(3 * 256);
  for (let level = 0; level < 256; level++) {
    const position = (level * (stops.length - 1)) / 255;
    const [from, to] = [stops[Math.floor(position)], stops[Math.ceil(position)]];
    for (let c = 0; c < 3; c++)
      gradient[3 * level + c] = Math.round(from[c] + (to[c] - from[c]) * (position % 1));
  }
  return gradient;
}
