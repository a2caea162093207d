export default {
  heic: [{ note: 'load', input: ['phone', 'heic'] }],
  avif: [{ note: 'load', input: ['phone', 'avif'], peer: 'decode' }],
};
