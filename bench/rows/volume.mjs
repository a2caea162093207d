export default {
  'volume-stack': [{ note: 'five frames', input: 'frames' }],
  'volume-filter': [{ note: 'five frames', input: 'volume' }],
  'volume-slice': [
    { note: 'median of five frames', input: 'volume', config: { projection: 'median' } },
  ],
};
