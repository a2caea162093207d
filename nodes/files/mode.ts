// The editor shares this, so it uses nothing of Node.js.
import { PixelwireError } from '../../src/errors';

export function autoWithFilenameError(): PixelwireError {
  return new PixelwireError(
    'PW_PARAMETER',
    'with a filename, mode must be load or save, got "auto". This keeps a file from being overwritten by accident',
  );
}
