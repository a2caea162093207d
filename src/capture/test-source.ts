import { codecNamed } from '../codecs/registry';
import { run } from '../runner/run';
import { save } from '../runner/saving';
import type { CameraSettings, Source, SourceOptions } from './source';

/** The test card with its moving ball. */
export async function* testSource(
  { width, height }: CameraSettings,
  options: SourceOptions,
): Source {
  const size = {
    width: width ?? Math.ceil(((height ?? 480) * 4) / 3),
    height: height ?? Math.ceil(((width ?? 640) * 3) / 4),
  };
  // The start follows the clock, so that single frames differ, each of which opens the source anew.
  for (let frame = Date.now(); ; frame++) {
    const image = await run('create', undefined, { pattern: 'test', ...size, frame }, options);
    yield { jpeg: (await save(codecNamed('jpeg'), image, {}, options)).bytes, isPolled: true };
  }
}
