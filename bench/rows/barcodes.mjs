export default {
  clahe: [{}, { note: 'gray', input: 'gray' }],
  heatmap: [{ note: 'from gray', input: 'gray' }],
  flatten: [{ input: 'translucent' }],
  'palette-map': [
    { note: 'perceptual, 6 colours', config: { palette: 'epaper-6', colorMatch: 'perceptual' } },
  ],
  'error-diffusion': [
    {
      note: 'perceptual, 6 colours',
      config: { quantizer: 'palette-map', palette: 'epaper-6', colorMatch: 'perceptual' },
    },
  ],
  'barcode-read': [
    { note: 'QR at fast', config: { formats: 'QRCode', effort: 'fast' } },
    { note: 'all formats' },
  ],
  'barcode-write': [{ note: 'QR', input: 'link' }],
};
