import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { configure, decode, encode, probe } from '#engine';
import { load } from '#src/runner/loading';
import { expectRejection } from '../../support/errors.mjs';
import { shareWorkersBetweenTests, throughNode } from '../../support/flow.mjs';
import { shapeOf } from '../../support/images.mjs';
import { darkPixels, fontPath, inkBounds, page, written } from '../../support/ink.mjs';

const svgOf = (body, attributes = 'width="120" height="40"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${body}</svg>`;
const SQUARE = '<rect x="10" y="10" width="20" height="20"/>';
const textOf = (text, attributes = '') =>
  svgOf(`<text x="5" y="30" font-size="20" ${attributes}>${text}</text>`);

async function render(markup, params) {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const request = { bytes: Buffer.from(markup), params: { background: '#fff', ...params } };
  const [{ image }] = await load(request, { onWarning });
  return Object.assign(image, { warnings });
}

async function expectSame(markup, other, params) {
  const [a, b] = [await render(markup, params), await render(other)];
  expect(darkPixels(b)).to.not.have.length(0);
  expect(a.data.equals(b.data), String(markup)).to.equal(true);
}

describe('SVG', () => {
  shareWorkersBetweenTests();
  afterEach(() => configure());

  it('has the size that it declares, in any unit', async () => {
    const sizes = {
      'width="1in" height="36pt"': '96×48',
      'viewBox="0,0,30,20"': '30×20',
      'width="100%" height="100%" viewBox="0 0 30 20"': '30×20',
      'height="60" viewBox="0 0 30 20"': '90×60',
    };
    for (const [attributes, size] of Object.entries(sizes))
      expect(shapeOf(await probe(Buffer.from(svgOf(SQUARE, attributes))))).to.equal(
        `${size} rgb24`,
      );
    expect(darkPixels(await render(svgOf(SQUARE, '')))).to.have.length(400);
  });

  it('is drawn sharp at a chosen size, and centred in another shape', async () => {
    const wide = await render(svgOf(SQUARE), { width: 360 });
    expect(shapeOf(wide)).to.equal('360×120 rgb24');
    expect(new Set(wide.data).size).to.equal(2);
    expect(inkBounds(wide)).to.deep.equal({ left: 30, top: 30, right: 90, bottom: 90 });
    const boxed = await render(svgOf(SQUARE), { width: 120, height: 100 });
    expect([boxed.height, inkBounds(boxed).top]).to.deep.equal([100, 40]);
  });

  it('gives straight alpha, and none at all for a drawing that fills its area', async () => {
    const clear = await decode(
      Buffer.from(svgOf('<rect width="9" height="9" fill="red" opacity=".5"/>')),
    );
    expect([...clear.data.subarray(0, 3), clear.alpha[0], clear.alpha.at(-1)]).to.deep.equal([
      255, 0, 0, 128, 0,
    ]);
    const full = await decode(Buffer.from(svgOf('<rect width="120" height="40"/>')), {
      width: 101,
    });
    expect(full.alpha).to.equal(undefined);
  });

  it('has no mixed colours with antialias off', async () => {
    const markup = svgOf('<circle cx="90" cy="20" r="15"/><text y="30" font-size="20">So</text>');
    expect(new Set((await render(markup, { antialias: false })).data).size).to.equal(2);
  });

  it('writes in the fonts of annotate, whatever family it asks for', async () => {
    const widthOf = (image) => inkBounds(image).right - inkBounds(image).left;
    expect(widthOf(await render(textOf('Hall ⛅')))).to.be.closeTo(widthOf(written('Hall ⛅')), 1);
    for (const family of ['Unknown Sans', 'monospace', 'Arial, sans-serif'])
      await expectSame(textOf('Hall', `font-family="${family}"`), textOf('Hall'));
    await expectSame(
      textOf('Hall', 'style="font: bold 20px Arial"'),
      textOf('Hall', 'font-weight="bold"'),
    );
    await expectSame(textOf('☀\ufe0f'), textOf('☀'), { font: fontPath('NotoEmoji') });
    expect((await render(textOf('&#x5929;'))).warnings[0]).to.contain('"天" (U+5929)');
  });

  it('is read as web pages and drawing programs write it', async () => {
    const plain = textOf('R&amp;D 5°');
    const prolog = '\n<?xml version="1.0"?><!-- <a> --><!DOCTYPE svg [<!ENTITY d "D">]>\n';
    await expectSame(prolog + textOf('R&amp;&d; 5°'), plain);
    await expectSame(textOf('R&D&nbsp;5&deg;').replace(/xmlns="[^"]*"/, ''), plain);
    await expectSame(Buffer.from(`\ufeff${plain}`, 'utf16le'), plain);
    await expectSame(Buffer.from(plain, 'latin1'), plain);
  });

  it('draws an embedded picture, and opens no file or URL', async () => {
    const black = await encode({ ...page(4, 4), data: Buffer.alloc(16) }, { format: 'png' });
    const imageAt = (href) => render(svgOf(`<image xlink:href="${href}" width="40" height="40"/>`));
    expect(
      darkPixels(await imageAt(`data:image/png;base64,${black.toString('base64')}`)),
    ).to.have.length(1600);

    let requests = 0;
    const server = createServer((_, response) => response.end(black, () => requests++)).listen(
      0,
      '127.0.0.1',
    );
    await once(server, 'listening');
    try {
      const file = new URL('../../../assets/samples/coffee.jpg', import.meta.url);
      for (const href of [
        `http://127.0.0.1:${server.address().port}/a.png`,
        file.href,
        fileURLToPath(file),
      ]) {
        const image = await imageAt(href);
        expect(new Set(image.data)).to.deep.equal(new Set([255]));
        expect(image.warnings[0]).to.contain('is left out');
      }
      expect(requests).to.equal(0);
    } finally {
      server.close();
    }
  });

  it('names the place of a mistake, and works again afterwards', async () => {
    await expectRejection(render(svgOf('\n<g>\n')), 'PW_DECODE', /SVG file is damaged.* at 3:1/);
    await expectRejection(
      render(svgOf('<g>'.repeat(1e5) + '</g>'.repeat(1e5))),
      'PW_DECODE',
      'limit',
    );
    expect(darkPixels(await render(svgOf(SQUARE)))).to.have.length(400);
  });

  it('stays within the limits', async () => {
    await expectRejection(render(svgOf('', 'width="1e6" height="1e6"')), 'PW_LIMIT');
    configure({ maxJobBytes: 40e6 });
    // Each translucent group has a picture of its own.
    const layers =
      '<g opacity=".9"><rect width="999" height="999"/>'.repeat(20) + '</g>'.repeat(20);
    await expectRejection(
      render(svgOf(layers, 'width="999" height="999"')),
      'PW_LIMIT',
      'maxJobBytes',
    );
  });

  it('comes as text into pw-svg, pw-read and any other node', async () => {
    const payload = `\n${textOf('⛅ שלום')}`;
    const sizeFrom = async (node) => shapeOf((await throughNode(node, { payload })).payload);
    expect(await sizeFrom({ type: 'pw-svg', width: '240' })).to.equal('240×80 rgb24');
    expect(await sizeFrom({ type: 'pw-read' })).to.equal('120×40 rgb24');
    expect(await sizeFrom({ type: 'pw-rotate-90-left' })).to.equal('40×120 rgb24');
  });
});
