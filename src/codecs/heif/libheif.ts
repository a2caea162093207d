// HEIC through libheif in WebAssembly. It is an optional package, because its licence is the LGPL.
import { messageOf, PixelwireError } from '../../errors';
import { fromBitmap } from '../../image/bitmap';
import { bufferOf, type PixelImage, type Size } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { damaged, unsupported } from '../codec';
import { removeMatte } from '../shared/matte';
import { gatherRows } from '../shared/stored-rows';
import { WasmLibrary } from '../shared/wasm-library';
import { fileForDecoder } from './header';

/** What a call gives in place of its result when it fails. */
interface Failure {
  code: object;
  message: string;
}

interface Plane extends Size {
  stride: number;
  data: Uint8Array;
}

interface Libheif {
  HEAPU8: Uint8Array;
  heif_error_code: Record<string, object>;
  heif_colorspace: { heif_colorspace_RGB: object };
  heif_chroma: Record<'heif_chroma_interleaved_RGB' | 'heif_chroma_interleaved_RGBA', object>;
  heif_context_alloc(): object;
  heif_context_free(context: object): void;
  heif_context_read_from_memory(context: object, file: Uint8Array): Failure;
  heif_js_context_get_primary_image_handle(context: object): object | Failure;
  heif_image_handle_has_alpha_channel(handle: object): number;
  heif_image_handle_is_premultiplied_alpha(handle: object): number;
  heif_image_handle_release(handle: object): void;
  heif_js_decode_image2(
    handle: object,
    colorspace: object,
    chroma: object,
  ): { image: object; channels: Plane[] } | Failure;
  heif_image_release(image: object): void;
}

const UNSUPPORTED = ['heif_error_Unsupported_feature', 'heif_error_Plugin_loading_error'] as const;
/** The planes of the video decoder, their RGB, and our copies. */
const BYTES_PER_PIXEL = 14;

export const libheif = new WasmLibrary<Libheif>(async () => {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- optional, and slow to load
    const create = require('libheif-js/libheif-wasm/libheif-bundle.js') as (
      options: object,
    ) => Libheif;
    return create({ print() {}, printErr() {} });
  } catch (error) {
    throw unsupported(
      'HEIC without the optional package libheif-js',
      `run "npm install libheif-js" in Node-RED's user folder, or set the phone to save JPEG (${messageOf(error).split('\n')[0]})`,
    );
  }
});

/** After a failure the whole instance is thrown away, so nothing needs to be released then. */
function decodePrimary(library: Libheif, file: Buffer, size: Size): PixelImage {
  const { heif_error_code: codes, heif_chroma: chromas } = library;
  function checked<T extends object>(result: T | Failure): T {
    if (!('code' in result) || result.code === codes.heif_error_Ok) return result as T;
    if (result.code === codes.heif_error_Memory_allocation_error) {
      throw new PixelwireError(
        'PW_LIMIT',
        `this HEIC file needs more memory than its decoder can have (${result.message})`,
      );
    }
    throw UNSUPPORTED.some((name) => codes[name] === result.code)
      ? unsupported(`this kind of HEIC (${result.message})`, 'convert it to JPEG or PNG first')
      : damaged('HEIC', `its picture does not decode (${result.message})`);
  }
  const context = library.heif_context_alloc();
  checked(library.heif_context_read_from_memory(context, file));
  const handle = checked(library.heif_js_context_get_primary_image_handle(context));
  const channels = library.heif_image_handle_has_alpha_channel(handle) ? 4 : 3;
  const decoded = checked(
    library.heif_js_decode_image2(
      handle,
      library.heif_colorspace.heif_colorspace_RGB,
      channels === 4 ? chromas.heif_chroma_interleaved_RGBA : chromas.heif_chroma_interleaved_RGB,
    ),
  );
  const [{ width, height, stride, data }] = decoded.channels;
  if (width !== size.width || height !== size.height)
    throw damaged('HEIC', 'its picture does not have the size that its header gives');
  const layout = { start: 0, stride, rowBytes: width * channels };
  const rows = gatherRows(bufferOf(data), layout, { top: 0, height });
  const image = fromBitmap({ data: rows, width, height, channels });
  if (image.alpha && library.heif_image_handle_is_premultiplied_alpha(handle))
    removeMatte(image.data, image.alpha, [0, 0, 0]);
  library.heif_image_release(decoded.image);
  library.heif_image_handle_release(handle);
  library.heif_context_free(context);
  return image;
}

export function decodeHeic(bytes: Buffer, size: Size): PixelImage {
  checkJobBytes(BYTES_PER_PIXEL * size.width * size.height, 'decoding this HEIC file');
  const file = fileForDecoder(bytes, 'HEIC');
  return libheif.use((library) => decodePrimary(library, file, size));
}
