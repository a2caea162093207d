// Lets an operation's second image come from a file, so that a logo or a reference needs no extra nodes.
import { stat } from 'node:fs/promises';
import { parameterError, PixelwireError, toPixelwireError } from '../../src/errors';
import { readPath } from '../../src/files/io';
import type { PixelImage } from '../../src/image/pixel-image';
import { expectation, text, type ParamSpecs } from '../../src/params';
import { load } from '../../src/runner/loading';
import type { JobOptions } from '../../src/runner/pool';
import { pathOf } from '../files/filename';
import { rememberFrame } from '../preview/last-frames';
import type { Host, NodeDefinition } from './definition';
import { sourceOf } from './source-types';

/** Keeps the last file decoded, and reads it again only when it has changed. */
class ImageFile {
  private last?: { version: string; image: Promise<PixelImage> };

  /** Messages share one load, so `options` must not be those of one of them. */
  async read(path: string, options: JobOptions): Promise<PixelImage> {
    // If this fails, so does the reading, and that names the cause.
    const stats = await stat(path).catch(() => undefined);
    const version = [path, stats?.ino, stats?.size, stats?.mtimeMs, stats?.ctimeMs].join();
    if (this.last?.version !== version) {
      const image = readPath(path, options.signal)
        .then((bytes) => load({ bytes }, options))
        .then(([loaded]) => loaded.image);
      this.last = { version, image };
      image.catch(() => this.last?.image === image && this.forget());
    }
    return this.last.image;
  }

  forget(): void {
    this.last = undefined;
  }
}

/** Gives a node that has the second image `key` the parameter `<key>File` too. Other nodes stay as they are. */
export function withImageFile(plain: NodeDefinition, key: string): NodeDefinition {
  if (plain.params[key]?.kind !== 'image') return plain;
  const [fileKey, spec] = [`${key}File`, plain.params[key]];
  const params: ParamSpecs = {
    [fileKey]: text({
      optional: true,
      placeholder: `none: use msg.${key}`,
      help: `An image file to use as the ${key}, instead of the setting below. It is read again when it changes. A relative path starts where it does for the core File nodes.`,
    }),
    ...plain.params,
    [key]: { ...spec, optional: true },
  };
  return {
    ...plain,
    params,
    start(node, RED) {
      const [handler, file] = [plain.start(node, RED), new ImageFile()];
      // A preview has no host, and never reads a file.
      let host: Host | undefined;
      return {
        open: (given) => void (host = given),
        reset: () => file.forget(),
        async handle(work) {
          const { [fileKey]: name, ...values } = work.params;
          if (name && host) {
            const path = pathOf(RED, String(name).trim());
            values[key] = await file.read(path, host.options).catch((error) => {
              const { code, message } = toPixelwireError(error, 'PW_IO');
              throw new PixelwireError(code, `${fileKey}: ${message}`);
            });
            rememberFrame(node.id, work.input, values);
          } else if (values[key] === undefined) {
            const source = sourceOf(key, spec, host?.config ?? {});
            const origin = source && `${source.type}.${source.text}`;
            const { message } = parameterError(key, expectation(spec), undefined, origin);
            throw new PixelwireError('PW_PARAMETER', `${message}; or name a file in ${fileKey}`);
          }
          return handler.handle({ ...work, params: values });
        },
      };
    },
  };
}
