export default {
  clahe: [{}, { note: 'gray', input: 'gray' }],
  heatmap: [{ note: 'from gray', input: 'gray' }],
  flatten: [{ input: 'translucent' }],
  'barcode-read': [
    { note: 'QR at fast', config: { formats: 'QRCode', effort: 'fast' } },
    { note: 'all formats' },
  ],
  'barcode-write': [{ note: 'QR', input: 'link' }],
};
