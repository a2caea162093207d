import { deviceCommands, piCommands, rtspCommands } from './commands';
import { httpSource } from './http-source';
import { programSource } from './program-source';
import type { CameraSettings, Source, SourceOptions } from './source';
import { testSource } from './test-source';

export function openSource(settings: CameraSettings, options: SourceOptions): Source {
  const { address, login } = settings;
  const { signal } = options;
  switch (address.kind) {
    case 'test':
      return testSource(settings, options);
    case 'http':
      return httpSource(address.url, settings, options);
    case 'rtsp':
      return programSource(rtspCommands(address.url, settings), address.url.host, login, signal);
    case 'device':
      return programSource(deviceCommands(address.path, settings), address.path, login, signal);
    case 'rpicam':
      return programSource(piCommands(address.index, settings), 'the Pi camera', login, signal);
  }
}
