const oneFrameClip = (format) => ({
  note: `a one-frame ${format.toUpperCase()}`,
  input: 'trigger',
  config: { format, mode: 'time-lapse', intervalSeconds: 0 },
});

export default {
  clip: ['gif', 'avi'].map(oneFrameClip),
  grid: [{ note: 'five frames', input: 'frames', config: { labels: ['1', '2', '3', '4', '5'] } }],
  align: [{ note: 'onto itself', config: { reference: 'payload', referenceType: 'msg' } }],
  trim: [{}],
};
