import { fillPlaceholders } from './address';
import { deviceCommands, piCommands, rtspCommands } from './commands';
import { httpSource } from './http-source';
import { programSource } from './program-source';
import { followRedirects } from './rtsp-redirect';
import type { CameraSettings, Source, SourceOptions } from './source';
import { testSource } from './test-source';

async function* rtspSource(given: URL, settings: CameraSettings, signal: AbortSignal): Source {
  const start = fillPlaceholders(given, settings.login);
  const { url, login } = settings.login
    ? await followRedirects(start, settings.login, signal)
    : { url: start };
  const commands = rtspCommands(url, { ...settings, login });
  return yield* programSource(commands, url.host, settings.login, signal);
}

export function openSource(settings: CameraSettings, options: SourceOptions): Source {
  const { address, login } = settings;
  const { signal } = options;
  switch (address.kind) {
    case 'test':
      return testSource(settings, options);
    case 'http':
      return httpSource(address.url, settings, options);
    case 'rtsp':
      return rtspSource(address.url, settings, signal);
    case 'device':
      return programSource(deviceCommands(address.path, settings), address.path, login, signal);
    case 'rpicam':
      return programSource(piCommands(address.index, settings), 'the Pi camera', login, signal);
  }
}
