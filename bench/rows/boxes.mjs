const annotations = Array.from({ length: 10 }, (_, i) => ({
  bbox: [100 + 150 * i, 200 + 30 * i, 220, 380],
  class: 'person',
  score: 0.5 + i / 20,
}));
const config = { annotations, annotationsType: 'json' };

export default {
  boxes: [{ note: 'ten boxes', config: { ...config, minScore: 0.6, maxOverlap: 0.5 } }],
  'crop-boxes': [
    { note: 'one box', config: { ...config, annotations: annotations.slice(0, 1), margin: 10 } },
  ],
  blobs: [{ config: { minArea: 50 } }],
  hash: [{}, { note: 'JPEG', input: 'jpeg' }],
};
