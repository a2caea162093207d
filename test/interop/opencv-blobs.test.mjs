import { expect } from 'chai';
import { blobs, blur, hash, resample } from '#engine';
import { noiseImage } from '../support/images.mjs';
import { tool } from './tools.mjs';

function python(image, body) {
  const script = `
import sys, json, math, cv2, numpy as np
image = np.frombuffer(sys.stdin.buffer.read(), np.uint8).reshape(${image.height}, ${image.width})
${body}`;
  return JSON.parse(tool('/usr/bin/python3', ['-c', script], image.data));
}

const measuredByOpenCv = (image, thresholding, connectivity) =>
  python(
    image,
    `
mask = cv2.threshold(image, ${thresholding})[1]
count, labels, stats, centers = cv2.connectedComponentsWithStats(mask, connectivity=${connectivity})
found = []
for label in range(1, count):
    own = np.uint8(labels == label)
    moments = cv2.moments(own, True)
    contour = cv2.findContours(own, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0][0]
    axis = [moments["mu20"] - moments["mu02"], 2 * moments["mu11"]]
    found.append({"box": stats[label].tolist(), "center": centers[label].tolist(),
                  "perimeter": cv2.arcLength(contour, True), "axis": axis})
print(json.dumps(found))`,
  );

describe('blobs beside OpenCV', () => {
  const noise = noiseImage('gray8', 120, 90);
  const clouds = blur(noise, { sigma: 2 });
  const parts = { ...clouds, data: clouds.data.map((v, i) => (v > 132 ? 120 : 20) + (i % 23)) };
  const CASES = {
    'smooth shapes': [clouds, { threshold: 131 }, '130, 1, cv2.THRESH_BINARY'],
    'dark shapes': [clouds, { threshold: 126, polarity: 'dark' }, '125, 1, cv2.THRESH_BINARY_INV'],
    'ragged noise': [noise, { threshold: 150 }, '149, 1, cv2.THRESH_BINARY'],
    "Otsu's level": [parts, {}, '0, 1, cv2.THRESH_OTSU'],
    'four neighbours': [noise, { threshold: 128, connectivity: 4 }, '127, 1, cv2.THRESH_BINARY'],
  };
  for (const [name, [image, params, thresholding]] of Object.entries(CASES)) {
    it(`finds and measures the same regions: ${name}`, () => {
      const expected = measuredByOpenCv(image, thresholding, params.connectivity ?? 8);
      const found = blobs(image, params);
      expect(found).to.have.length(expected.length).and.length.above(10);
      const byBox = new Map(expected.map((each) => [each.box.join(), each]));
      for (const { left, top, width, height, area, ...blob } of found) {
        const { center, perimeter, axis } = byBox.get([left, top, width, height, area].join());
        expect(Math.hypot(...center.map((v, i) => v - blob.center[i]))).to.be.below(1e-9);
        // OpenCV's contours always pass between pixels that touch at a corner, and ours then do not.
        if (params.connectivity === 4) expect(blob.perimeter).to.be.at.least(perimeter - 1e-3);
        else expect(blob.perimeter).to.be.closeTo(perimeter, 1e-3);
        // Twice the angle, as a direction, has no jump at ±90 degrees.
        const [doubled, length] = [(blob.angle * Math.PI) / 90, Math.hypot(...axis)];
        expect(length * Math.cos(doubled)).to.be.closeTo(axis[0], 1e-4);
        expect(length * Math.sin(doubled)).to.be.closeTo(axis[1], 1e-4);
      }
    });
  }
});

describe('the hash beside SciPy', () => {
  it('has a bit for each low DCT coefficient that is clearly above the median', () => {
    const image = resample(noiseImage('gray8', 9, 9), { width: 32, height: 32 });
    const expected = python(
      image,
      `
from scipy.fft import dctn
low = dctn(np.float64(image))[:8, :8] / 4
print(json.dumps(np.packbits(low > np.median(low) + 80).tobytes().hex()))`,
    );
    expect(hash(image).hash).to.equal(expected);
  });
});
