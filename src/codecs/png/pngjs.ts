// The parts of pngjs that we use. Its own reader and writer know only RGBA and no metadata.

interface Parts {
  crc: { crc32(bytes: Buffer): number };
  'filter-parse-sync': {
    process(
      filtered: Buffer,
      layout: { width: number; height: number; bpp: number; depth: number },
    ): Buffer;
  };
  'filter-pack': (
    rows: Buffer,
    width: number,
    height: number,
    options: object,
    pixelBytes: number,
  ) => Buffer;
}

export function pngjs<Name extends keyof Parts>(name: Name): Parts[Name] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  return require(`pngjs/lib/${name}`) as Parts[Name];
}
