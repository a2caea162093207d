import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { volumeFilter, volumeSlice } from '#engine';
import { samplesOf } from '../support/images.mjs';
import { largestDifference, noiseVolume, valuesOf } from '../support/volumes.mjs';

const volume = noiseVolume(37, 11, 8);

/** Evaluates an expression of `v`, the volume as a numpy array indexed [z, y, x]. */
function inPython(expression) {
  const script = `
import sys, numpy as np
from scipy import ndimage as ni
v = np.frombuffer(sys.stdin.buffer.read(), '<f4').reshape(8, 11, 37).astype(float)
sys.stdout.buffer.write((${expression}).astype('<f4').tobytes())`;
  return valuesOf({
    data: execFileSync('/usr/bin/python3', ['-c', script], { input: volume.data }),
  });
}

describe('volumes against scipy.ndimage', () => {
  const window = { radiusX: 2, radiusY: 1, radiusZ: 5 };
  const filters = [
    [{ filter: 'mean', ...window }, "ni.uniform_filter(v, (11, 3, 5), mode='nearest')"],
    [{ filter: 'median', ...window }, "ni.median_filter(v, (11, 3, 5), mode='nearest')"],
    [{ filter: 'minimum', ...window }, "ni.minimum_filter(v, (11, 3, 5), mode='nearest')"],
    [{ filter: 'maximum' }, "ni.maximum_filter(v, 3, mode='nearest')"],
    [
      { filter: 'gaussian', sigma: 1.7, sigmaZ: 0.6 },
      "ni.gaussian_filter(v, (0.6, 1.7, 1.7), mode='nearest')",
    ],
    [{ filter: 'isotropic', rate: 0.1 }, "v + 0.1 * ni.laplace(v, mode='nearest')"],
  ];
  for (const [params, expression] of filters) {
    it(`agrees on the ${params.filter} filter`, () => {
      expect(
        largestDifference(valuesOf(volumeFilter(volume, params)), inPython(expression)),
      ).to.be.below(1e-3);
    });
  }

  for (const [number, axis] of ['z', 'y', 'x'].entries()) {
    it(`agrees on the median along ${axis}`, () => {
      const image = volumeSlice(volume, { projection: 'median', axis });
      expect(samplesOf(image)).to.deep.equal(inPython(`np.floor(np.median(v, ${number}) + 0.5)`));
    });
  }
});
