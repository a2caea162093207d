import type { Orientation } from '../../operations/geometry/internal/orient';
import { boolean, choice } from '../../params';
import { defineCodec, singleImage, type ImageHeader } from '../codec';
import { cutShort } from '../shared/cut-short';
import { decodedRows } from '../shared/stored-rows';
import { decodePcd } from './decode';

const SECTOR_BYTES = 2048;
const SIGNATURE = 'PCD_IPI';
const ROTATION_BYTE = 0xe02;
/** By the quarter turns anticlockwise that the file asks for. */
const ORIENTATIONS: readonly Orientation[] = [1, 8, 3, 6];

const RENDITIONS = {
  'base-16': { start: 4 * SECTOR_BYTES, width: 192, height: 128 },
  'base-4': { start: 23 * SECTOR_BYTES, width: 384, height: 256 },
  base: { start: 96 * SECTOR_BYTES, width: 768, height: 512 },
};

export const pcd = defineCodec({
  id: 'pcd',
  name: 'PhotoCD',
  extensions: ['.pcd'],
  mimeTypes: ['image/x-pcd', 'image/x-photo-cd'],
  reads:
    'It loads the three smallest sizes of a PhotoCD image pack, up to 768×512. The picture is turned upright as the file says.',
  loadParams: {
    resolution: choice(['base-16', 'base-4', 'base'], {
      default: 'base',
      help: 'Which of the stored sizes to load: 192×128, 384×256 or 768×512.',
    }),
    monochrome: boolean({
      default: false,
      help: 'Loads only the stored brightness, as a gray image.',
    }),
    colorConversion: boolean({
      default: true,
      advanced: true,
      label: 'Convert to RGB',
      shownWhen: { monochrome: [false] },
      help: 'Converts the colours to RGB. If this is off, the three channels hold Y, Cb and Cr, which keeps highlights that are too bright for RGB.',
    }),
  },
  saveParams: {},
  // The first sector is padding, where another format's signature would be.
  hasNoSignature: true,
  matches: (bytes) =>
    bytes.toString('latin1', SECTOR_BYTES, SECTOR_BYTES + SIGNATURE.length) === SIGNATURE,
  open(bytes, params) {
    if (bytes.length <= ROTATION_BYTE) throw cutShort('PhotoCD', 'header');
    const rendition = RENDITIONS[params.resolution];
    const header: ImageHeader = {
      type: params.monochrome ? 'gray8' : 'rgb24',
      width: rendition.width,
      height: rendition.height,
      orientation: ORIENTATIONS[bytes[ROTATION_BYTE] & 3],
    };
    return singleImage(header, ({ region }) =>
      decodedRows(decodePcd(bytes, rendition, region, params), region),
    );
  },
});
