import { expect } from 'chai';
import { formOf } from '#nodes/palette/describe';
import { inspect } from '#nodes/palette/inspect';
import { labelOfNode } from '#nodes/palette/label';
import { EXAMPLE_NAMES, readExample } from '../../support/examples.mjs';
import { definitions, throughNode } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';

const formNamed = (name) => formOf(definitions.find(({ id }) => id === name));
const problemsOf = (id, config) => inspect(formNamed(id), config).problems;
const shownOf = (id, config) => [...inspect(formNamed(id), config).shown];

describe("the editor's checks", () => {
  for (const [fault, id, config] of [
    ['a wrong value', 'crop', { width: 'abc', height: 1 }],
    ['a missing value', 'crop', { width: 1 }],
    ['a bound that another setting lifts', 'crop', { left: -1, width: 1, height: 1 }],
    ['none of two alternatives', 'resample', {}],
    ['a sum that is too large', 'rgb-to-gray', { redWeight: '0.9' }],
    ['a file that might be overwritten', 'png', { filename: 'unused.png' }],
    ['a file name of no format', 'write', { filename: 'unused.doc' }],
    ['an unknown source', 'resample', { width: 'x', widthType: 'date', height: 1 }],
    ['an unknown source of an empty field', 'resample', { widthType: 'date', height: 1 }],
    ['a source of code', 'custom-diffusion', { code: 'script', codeType: 'msg' }],
  ]) {
    it(`use the run time's words for ${fault}`, async () => {
      const payload = noiseImage('rgb24', 2, 2);
      const { error } = await throughNode({ type: `pw-${id}`, ...config }, { payload });
      const [problem, ...others] = Object.values(problemsOf(id, config));
      expect(others).to.deep.equal([]);
      expect(error.message.replace('PixelwireError: ', '')).to.equal(problem);
    });
  }

  it('accept variables and sources, and skip the rules that need them', () => {
    expect(
      problemsOf('crop', { left: '${X}', width: '$(W)', height: 'h', heightType: 'msg' }),
    ).to.eql({});
    expect(problemsOf('resample', { width: 'size', widthType: 'flow' })).to.eql({});
    expect(problemsOf('convolve', { kernel: 'custom', matrix: [['${WEIGHT}']] })).to.eql({});
  });

  it('find nothing wrong in the examples', () => {
    const nodes = EXAMPLE_NAMES.flatMap(readExample).filter(({ type }) => type.startsWith('pw-'));
    expect(nodes).to.not.have.length(0);
    expect(nodes.flatMap((node) => Object.values(problemsOf(node.type.slice(3), node)))).to.eql([]);
  });

  it('ignore what a hidden field holds', () => {
    expect(problemsOf('convolve', { kernel: 'blur', matrix: 'nonsense' })).to.eql({});
    expect(problemsOf('convolve', { kernel: 'custom', matrix: 'nonsense' })).to.have.keys('matrix');
  });

  it('show, but do not require, a field that a message may bring into use', () => {
    const config = { kernel: 'kernel', kernelType: 'msg' };
    expect(shownOf('convolve', config)).to.include('matrix');
    expect(problemsOf('convolve', config)).to.eql({});
  });

  it("show only the fields of the format that pw-write's file name stands for", () => {
    expect(shownOf('write', { filename: 'a.JPG' }))
      .to.include('subsampling')
      .and.not.include('compressionLevel');
    expect(shownOf('write', { filename: 'a.png' }))
      .to.include('compressionLevel')
      .and.not.include('subsampling');
    expect(shownOf('write', { filename: 'a.png', subsampling: 'abc' })).to.include('subsampling');
    expect(shownOf('write', { filename: 'a.png', filenameType: 'msg' })).to.include('subsampling');
  });
});

describe("a node's label", () => {
  for (const [id, config, label] of [
    ['resample', { width: ' 640 ', height: 360 }, 'resize 640×360'],
    ['resample', { width: 640 }, 'resize 640×auto'],
    ['resample', {}, 'resize'],
    ['resample', { width: 'w', widthType: 'msg', height: '${H}' }, 'resize msg.w×${H}'],
    ['convolve', {}, 'convolve blur'],
    ['read', { filename: '/var/camera/door.jpg' }, 'load image door.jpg'],
    ['jpeg', { mode: 'auto' }, 'jpeg'],
  ]) {
    it(`reads "${label}" for ${JSON.stringify(config)}`, () => {
      expect(labelOfNode(formNamed(id), config)).to.equal(label);
    });
  }
});
