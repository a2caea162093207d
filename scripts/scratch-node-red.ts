// What a throwaway Node-RED needs, for `npm start` and for tests.
import { mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './paths';

export const RED_JS = join(ROOT, 'node_modules/node-red/red.js');

/** A new user directory in which this checkout counts as installed. */
export function linkedUserDir(): string {
  const userDir = mkdtempSync(join(tmpdir(), 'pixelwire-'));
  mkdirSync(join(userDir, 'node_modules/@pixelwire'), { recursive: true });
  symlinkSync(ROOT, join(userDir, 'node_modules/@pixelwire/node-red-image'), 'junction');
  return userDir;
}

/** For settings.js: it listens on loopback only, and calls nobody. */
export function loopbackSettings(port: number): object {
  return {
    uiHost: '127.0.0.1',
    uiPort: port,
    flowFile: 'flows.json',
    credentialSecret: false,
    telemetry: { enabled: false, updateNotification: false },
    editorTheme: { tours: false, palette: { catalogues: [] } },
  };
}
