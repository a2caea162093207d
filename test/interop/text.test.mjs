// Text beside FreeType's, through Pillow, and with fonts that users would add.
import { expect } from 'chai';
import { decode } from '#engine';
import { darkPixels, drawn, fontPath, inkBounds, page, written } from '../support/ink.mjs';
import { tool, withFile } from './tools.mjs';

const FONTS = '/usr/share/fonts';
const CHINESE = `${FONTS}/truetype/wqy/wqy-microhei.ttc`;
const EMOJI = `${FONTS}/truetype/noto/NotoColorEmoji.ttf`;
const ICONS = `${FONTS}/opentype/font-awesome/FontAwesome.otf`;
const PILLOW = `
import json, sys
from PIL import Image, ImageDraw, ImageFont
for path, size, mode, text, width, height in json.load(sys.stdin):
    image = Image.new(mode, (width, height), 'white')
    ImageDraw.Draw(image).text((5, 5), text, 'black', ImageFont.truetype(path, size))
    sys.stdout.buffer.write(image.convert('L').tobytes())`;

/** Its A is a blue H on a red square. */
const LAYERED_FONT = `
import sys
from fontTools.ttLib import TTFont
from fontTools.colorLib.builder import buildCOLR, buildCPAL
font = TTFont(sys.argv[1])
names = font.getBestCmap()
font['COLR'] = buildCOLR({names[65]: [(names[0x25a0], 0), (names[72], 1)]}, version=0)
font['CPAL'] = buildCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
font.save(sys.argv[2])`;

function withPillow(jobs, width, height) {
  const input = JSON.stringify(jobs.map((job) => [...job, width, height]));
  const bytes = tool('/usr/bin/python3', ['-c', PILLOW], input);
  const length = width * height;
  return jobs.map((_, i) => ({
    type: 'gray8',
    width,
    height,
    data: bytes.subarray(i * length, (i + 1) * length),
  }));
}

/** The share of two images' ink that they have in common, wherever it lies. */
function overlap(...images) {
  const [a, b] = images.map((image) => {
    const { left, top } = inkBounds(image);
    return new Set(darkPixels(image).map(([x, y]) => `${x - left} ${y - top}`));
  });
  return [...a].filter((pixel) => b.has(pixel)).length / Math.max(a.size, b.size);
}

describe('text beside FreeType', () => {
  it('has nearly the same pixels at one bit', () => {
    const characters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'];
    for (const bold of [false, true]) {
      for (const fontSize of [8, 10, 12, 16]) {
        const path = fontPath(bold ? 'DejaVuSans-Bold' : 'DejaVuSans');
        const shares = withPillow(
          characters.map((text) => [path, fontSize, '1', text]),
          30,
          30,
        ).map((theirs, i) =>
          overlap(
            theirs,
            written(characters[i], { fontSize, bold, antialias: false, left: 5 }, page(30, 30)),
          ),
        );
        const mean = shares.reduce((sum, share) => sum + share) / shares.length;
        expect(mean, `${fontSize} px, bold ${bold}`).to.be.above(0.9);
      }
    }
  });

  it('shapes and orders as Raqm does, also from a collection and from PostScript outlines', () => {
    const regular = fontPath('DejaVuSans');
    const cases = [
      [regular, 'السلام عليكم 12'],
      [regular, 'To שלום 3.5!'],
      [CHINESE, '今天天气'],
      [ICONS, '\uf015\uf0c2'],
    ];
    const pictures = withPillow(
      cases.map(([path, text]) => [path, 80, 'L', text]),
      700,
      130,
    );
    cases.forEach(([font, text], i) => {
      const ours = written(text, { font, fontSize: 80, left: 5 }, page(700, 130));
      expect(overlap(ours, pictures[i]), text).to.be.above(0.8);
    });
  });
});

describe("text in the user's fonts", () => {
  it('wraps Chinese between any two characters, but not before a full stop', () => {
    const wrapped = written('今天天气。明天', { font: CHINESE, wrapWidth: 85 });
    expect(wrapped.data.equals(written('今天天\n气。明天', { font: CHINESE }).data)).to.equal(true);
  });

  it('serves SVG for any family that no font has', async () => {
    const widthIn = async (family, font) => {
      const markup = `<svg width="300" height="60"><text y="50" font-size="40" font-family="${family}">Hall 12</text></svg>`;
      const { left, right } = inkBounds(
        await decode(Buffer.from(markup), { font, background: '#fff' }),
      );
      return right - left;
    };
    const { left, right } = inkBounds(written('Hall 12', { font: CHINESE, fontSize: 40 }));
    expect(await widthIn('Unknown', CHINESE)).to.be.closeTo(right - left, 1);
    expect(await widthIn('DejaVu Sans', CHINESE))
      .to.equal(await widthIn('Unknown'))
      .and.be.above(right - left + 5);
  });

  it('makes up a bold for a family that has none', () => {
    const inkOf = (bold) => darkPixels(written('天气', { font: CHINESE, bold })).length;
    expect(inkOf(true)).to.be.above(1.2 * inkOf(false));
  });

  it('draws the layers of a COLR font in their colours', () => {
    withFile('', (_, path) => {
      const font = `${path}.ttf`;
      tool('/usr/bin/python3', ['-c', LAYERED_FONT, fontPath('DejaVuSans'), font]);
      const image = written('A', { font, fontSize: 60 }, page(80, 80, 'rgb24'));
      const colors = new Set(image.data.toString('hex').match(/.{6}/g));
      expect([...colors])
        .to.include.members(['ff0000', '0000ff'])
        .and.not.include('000000');
    });
  });

  it('draws emoji in their colours', () => {
    const { image, warnings } = drawn(
      { text: '🟥', font: EMOJI, fontSize: 40 },
      page(60, 60, 'rgb24'),
    );
    const [red, green, blue] = image.data.subarray(3 * (25 * 60 + 25));
    expect(red).to.be.above(2 * Math.max(green, blue));
    expect(warnings).to.deep.equal([]);
  });
});
