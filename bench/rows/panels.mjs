export default {
  raw: [
    {
      note: 'load 10-bit packed Bayer',
      config: { format: 'bayer-rggb', bayerBits: '10-packed', width: 1920, height: 1080 },
      input: ['sensor', 1920 * 1080 * 1.25],
    },
    { note: 'save packed4 in six colours', config: { format: 'packed4', palette: 'epaper-6' } },
    { note: 'save escpos', config: { format: 'escpos' } },
  ],
};
