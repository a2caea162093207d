import { codecNamed, identify } from '../../../src/codecs/registry';
import { recognizeFile, recognizeImage } from '../../../src/image/input';
import type { JobOptions } from '../../../src/runner/pool';
import { save } from '../../../src/runner/saving';
import { sizeOf } from '../../../src/runner/size-of';

export interface Encoding {
  quality: number;
  options: JobOptions;
  onError(error: unknown, topic: string): void;
}

/** A frame of a stream. It is encoded when the first viewer asks for it, and then kept for the others. */
export class Frame {
  readonly arrival = new Date();
  readonly bytes: number;
  private image: unknown;
  private encoded?: Promise<Buffer | undefined>;

  /** Throws if the input is no image, whether or not anybody watches. */
  constructor(
    input: unknown,
    readonly topic: string,
    private readonly encoding: Encoding,
  ) {
    const file = recognizeFile(input);
    if (file && identify(file).id === 'jpeg') this.encoded = Promise.resolve(file);
    else this.image = file ?? recognizeImage(input);
    this.bytes = sizeOf(file ?? this.image);
  }

  /** Undefined if it cannot be encoded, which is reported once. */
  jpeg(): Promise<Buffer | undefined> {
    return (this.encoded ??= this.encode());
  }

  private async encode(): Promise<Buffer | undefined> {
    const { quality, options, onError } = this.encoding;
    try {
      return (await save(codecNamed('jpeg'), this.image, { quality }, options)).bytes;
    } catch (error) {
      onError(error, this.topic);
      return undefined;
    } finally {
      this.image = undefined;
    }
  }
}
