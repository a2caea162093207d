// Font files: the built-in ones and the user's. Each thread reads a file once, and again if it changes.
import { readFileSync, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { messageOf, parameterError, PixelwireError } from '../../../../errors';
import { getSettings } from '../../../../settings';
import { Face, WEIGHTS } from './face';
import { harfBuzz } from './harfbuzz';

const BUILT_IN_FOLDER = join(__dirname, '../../../../../../assets/fonts');
const BUILT_IN_FILES = {
  regular: 'DejaVuSans-subset.ttf',
  bold: 'DejaVuSans-Bold-subset.ttf',
  symbols: 'NotoEmoji-subset.ttf',
};
const EXTENSIONS = ['.ttf', '.otf', '.ttc', '.otc'];
const SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', 'ttcf'];
const MAX_FILE_BYTES = 128e6;
const MAX_FACES = 16;
const READ_ONLY = 1;

export class FontFile {
  /** Without the folder and the extension. */
  readonly name: string;
  /** A variable font gives a regular and a bold one. */
  readonly faces: Face[] = [];
  private readonly pointer: number;
  private readonly length: number;

  constructor(path: string, bytes: Buffer) {
    const hb = harfBuzz();
    this.name = basename(path, extname(path));
    this.length = bytes.length;
    this.pointer = hb.copyIn(bytes);
    const blob = hb.c.hb_blob_create(this.pointer, bytes.length, READ_ONLY, 0, 0);
    const count = bytes.toString('latin1', 0, 4) === 'ttcf' ? bytes.readUInt32BE(8) : 1;
    for (let index = 0; index < Math.min(count, MAX_FACES); index++) {
      const face = new Face(blob, index, WEIGHTS.regular);
      this.faces.push(face);
      if (face.isVariable) this.faces.push(new Face(blob, index, WEIGHTS.bold));
    }
    hb.c.hb_blob_destroy(blob);
  }

  /** A view that lasts until the next use of any font. */
  get bytes(): Buffer {
    return harfBuzz().bytes(this.pointer, this.length);
  }

  release(): void {
    for (const face of this.faces) face.release();
    harfBuzz().c.free(this.pointer);
  }
}

const builtIn = new Map<string, FontFile>();
const loaded = new Map<string, { version: string; file: FontFile }>();

export function builtInFont(which: keyof typeof BUILT_IN_FILES): FontFile {
  let file = builtIn.get(which);
  if (!file) {
    const path = join(BUILT_IN_FOLDER, BUILT_IN_FILES[which]);
    builtIn.set(which, (file = new FontFile(path, readFileSync(path))));
  }
  return file;
}

function parse(path: string, bytes: Buffer): FontFile {
  if (bytes.length >= 12 && SIGNATURES.includes(bytes.toString('latin1', 0, 4))) {
    const file = new FontFile(path, bytes);
    // A table that the file's end cuts off reads as empty or short.
    const isWhole = (face: Face): boolean =>
      ['cmap', 'head', 'hmtx'].every((name) => face.table(name).length > 0);
    if (file.faces.length > 0 && file.faces.every(isWhole)) return file;
    file.release();
  }
  throw new PixelwireError(
    'PW_DECODE',
    `the font ${path} is damaged, or is not a TrueType or OpenType file`,
  );
}

function userFont(key: string, path: string): FontFile {
  if (!EXTENSIONS.includes(extname(path).toLowerCase()))
    throw parameterError(key, 'the path of a .ttf, .otf or .ttc file', basename(path));
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a file');
    if (stats.size > MAX_FILE_BYTES) throw new Error(`it is over ${MAX_FILE_BYTES / 1e6} MB`);
    const version = `${stats.size} ${stats.mtimeMs}`;
    const known = loaded.get(path);
    if (known?.version === version) return known.file;
    const file = parse(path, readFileSync(path));
    known?.file.release();
    loaded.set(path, { version, file });
    return file;
  } catch (error) {
    if (error instanceof PixelwireError) throw error;
    const isMissing = (error as { code?: string }).code === 'ENOENT';
    const reason = isMissing ? 'there is no such file' : messageOf(error);
    throw new PixelwireError('PW_IO', `the font ${path} cannot be read: ${reason}`, {
      cause: error,
    });
  }
}

/** The fonts that a `font` parameter names, and those of the `fonts` setting. */
export function userFonts(paths: readonly string[] = []): { own: FontFile[]; shared: FontFile[] } {
  const load = (key: string, list: readonly string[]): FontFile[] =>
    [...new Set(list.map((path) => resolve(path)))].map((path) => userFont(key, path));
  return { own: load('font', paths), shared: load('the fonts setting', getSettings().fonts) };
}
