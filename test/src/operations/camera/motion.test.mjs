import { expect } from 'chai';
import { MotionDetector } from '#engine';
import { frameOf, photo } from '../../../support/scenes.mjs';

describe('MotionDetector', () => {
  let scene;
  before(() => (scene = photo('coffee', 480, 320)));

  function watch(frames, params, over = scene) {
    const detector = new MotionDetector();
    return frames.map((options, seed) =>
      detector.detect(frameOf(over, { seed, ...options }), params),
    );
  }
  const alarms = (frames, params) => watch(frames, params).map(({ moving }) => moving);
  const objectAt = (left, top = 250) => ({ left, top, width: 20, height: 24, level: 250 });

  function expectOneBoxAround({ boxes }, object) {
    expect(boxes).to.have.length(1);
    for (const side of ['left', 'top', 'width', 'height'])
      expect(boxes[0][side], side).to.be.closeTo(object[side], 4);
  }

  it('gives no alarm for sensor noise, however strong', () => {
    for (const noise of [0, 4, 12, 25])
      expect(alarms(Array(10).fill({ noise })), `noise ${noise}`).to.not.include(true);
  });

  const LIGHTS = {
    brighter: (level) => level + 45,
    'much more exposed': (level) => level * 1.6,
    'far darker': (level) => level * 0.35,
    'bent by a gamma': (level) => 255 * (level / 255) ** 0.7,
  };
  for (const [name, light] of Object.entries(LIGHTS)) {
    it(`gives no alarm when the picture turns ${name} and back`, () => {
      expect(alarms([{}, {}, { light }, { light }, { light }, {}, {}])).to.not.include(true);
    });
  }

  it('gives no alarm as the light fades', () => {
    expect(
      alarms(Array.from({ length: 25 }, (_, i) => ({ light: (level) => level * (1.4 - i / 25) }))),
    ).to.not.include(true);
  });

  it('follows a small object with one box, fast or slow, and is still once it has gone', () => {
    for (const speed of [3, 45]) {
      const objects = [0, 1, 2, 3, 4, 5].map((i) => objectAt(150 + speed * i));
      const results = watch([{}, ...objects.map((object) => ({ objects: [object] })), {}]);
      objects.forEach((object, i) => expectOneBoxAround(results[i + 1], object));
      expect(results[1].fraction).to.be.closeTo((20 * 24) / (480 * 320), 0.001);
      expect(results.at(-1)).to.deep.equal({ moving: false, fraction: 0, boxes: [] });
    }
  });

  it('puts no box where an object stood in the first frame', () => {
    const objects = [150, 220, 290].map((left) => objectAt(left));
    const results = watch(objects.map((object) => ({ objects: [object] })));
    for (const i of [1, 2]) expectOneBoxAround(results[i], objects[i]);
  });

  it('sees an object while the light changes', () => {
    const object = objectAt(200);
    expectOneBoxAround(
      watch([{}, { objects: [object], light: (level) => level * 0.7 }])[1],
      object,
    );
  });

  it('sees an object on a blank wall, and one that covers much of the picture', () => {
    const wall = { ...scene, data: Buffer.alloc(scene.data.length, 128) };
    expectOneBoxAround(watch([{}, { objects: [objectAt(9)] }], {}, wall)[1], objectAt(9));
    expect(
      watch([{}, { objects: [{ left: 0, top: 0, width: 200, height: 320, level: 20 }] }])[1]
        .fraction,
    ).to.be.above(0.25);
  });

  it('watches only its zones', () => {
    const frames = [{}, { objects: [objectAt(150)] }, { objects: [objectAt(300)] }];
    expect(
      alarms(frames, { zones: [{ left: 280, top: 200, width: 100, height: 100 }] }),
    ).to.deep.equal([false, false, true]);
    expect(
      alarms(frames, {
        zones: [
          [
            [100, 320],
            [160, 150],
            [250, 320],
          ],
        ],
      }),
    ).to.deep.equal([false, true, false]);
  });

  it('takes a change that stays into the background, and ignores what is too small', () => {
    const frames = [{}, ...Array(4).fill({ objects: [objectAt(200)] })];
    expect(alarms(frames, { settleFrames: 2 })).to.deep.equal([false, true, true, false, false]);
    expect(alarms(frames, { minArea: 0.01 })).to.not.include(true);
  });
});
