// Modified Huffman, Group 3 (ITU-T T.4) and Group 4 (T.6). White runs are samples of 0.
import { checkJobBytes } from '../../../limits';
import { damaged, unsupported } from '../../codec';
import { cutShort } from '../../shared/cut-short';
import type { BlockDecoder, Grid } from '../blocks';
import type { Page } from '../page';
import { Compression } from '../tags';
import { Changes } from './changes';
import { codeBooks, Mode } from './codes';
import { CodeReader, NO_CODE } from './reader';

/** Returns whether the row was whole. */
type RowReader = (reader: CodeReader, row: Changes, above: Changes) => boolean;

const T4_TWO_DIMENSIONAL = 1;
const ALLOWS_UNCOMPRESSED = 2;

/** Returns where the run ends. */
function addRun(reader: CodeReader, row: Changes, start: number): number {
  const length = reader.run(codeBooks().runs[row.color]);
  if (length === NO_CODE || row.isFull) return NO_CODE;
  const end = Math.min(start + length, row.width);
  row.add(end);
  return end;
}

const readRuns: RowReader = (reader, row) => {
  for (let place = 0; place < row.width;) {
    place = addRun(reader, row, place);
    if (place === NO_CODE) return false;
  }
  return true;
};

const readAgainstAbove: RowReader = (reader, row, above) => {
  const { modes } = codeBooks();
  for (let place = -1; place < row.width;) {
    const mode = reader.symbol(modes);
    if (mode === NO_CODE) return false;
    const start = Math.max(place, 0);
    if (mode === Mode.horizontal) {
      place = addRun(reader, row, start);
      if (place !== NO_CODE) place = addRun(reader, row, place);
      if (place === NO_CODE) return false;
    } else if (mode === Mode.pass) {
      place = above.places[above.indexAfter(place, row.color) + 1];
    } else {
      const reference = above.places[above.indexAfter(place, row.color)];
      place = Math.min(reference + mode - Mode.straightDown, row.width);
      if (place < start || row.isFull) return false;
      row.add(place);
    }
  }
  return true;
};

function group3Reader(isTwoDimensional: boolean): RowReader {
  let hasEndsOfLine = false;
  return (reader, row, above) => {
    hasEndsOfLine ||= reader.isAtEndOfLine;
    if (hasEndsOfLine) reader.passEndOfLine();
    const read = isTwoDimensional && reader.bit() === 0 ? readAgainstAbove : readRuns;
    if (read(reader, row, above)) return true;
    // A received fax may have rows spoilt by line noise; the next end of line puts it right.
    return hasEndsOfLine && !reader.isAtLastBits;
  };
}

function rowReader({ compression, directory }: Page): RowReader {
  if (compression === Compression.group4) return readAgainstAbove;
  if (compression === Compression.group3)
    return group3Reader((directory.integer('t4Options', 0) & T4_TWO_DIMENSIONAL) !== 0);
  const alignment = compression === Compression.wordAlignedHuffman ? 16 : 8;
  return (reader, row, above) => {
    reader.align(alignment);
    return readRuns(reader, row, above);
  };
}

function badRow({ compression, directory }: Page, reader: CodeReader): Error {
  if (reader.isAtLastBits || reader.isAtEndOfLine) return cutShort('TIFF');
  const options = compression === Compression.group4 ? 't6Options' : 't4Options';
  return directory.integer(options, 0) & ALLOWS_UNCOMPRESSED
    ? unsupported('fax TIFF in uncompressed mode')
    : damaged('TIFF', 'its fax data holds a wrong code');
}

export function faxDecoder(page: Page, { width, channels }: Grid): BlockDecoder {
  if (page.bits !== 1 || channels !== 1)
    throw damaged('TIFF', 'it has fax compression but is not 1-bit');
  checkJobBytes(16 * width, 'decoding fax rows this long');
  let [row, above] = [new Changes(width), new Changes(width)];
  return (data, rows) => {
    const [reader, readRow] = [new CodeReader(data), rowReader(page)];
    const samples = new Uint8Array(width * rows);
    above.count = 0;
    above.finish();
    for (let start = 0; start < samples.length; start += width) {
      row.count = 0;
      if (!readRow(reader, row, above)) throw badRow(page, reader);
      row.finish();
      for (let i = 0; i < row.count; i += 2)
        samples.fill(1, start + row.places[i], start + row.places[i + 1]);
      [row, above] = [above, row];
    }
    return samples;
  };
}
