/** WebAssembly memory never shrinks, so an instance that grew past this is thrown away. */
const KEPT_BYTES = 64 * 2 ** 20;

/** A library that was built with Emscripten. It starts asynchronously, and is then called directly. */
export class WasmLibrary<Instance extends { HEAPU8: Uint8Array }> {
  private instance?: Instance;

  constructor(private readonly create: () => Promise<Instance>) {}

  async ready(): Promise<void> {
    this.instance ??= await this.create();
  }

  use<T>(work: (instance: Instance) => T): T {
    const { instance } = this;
    if (!instance) throw new Error("the codec's ready() was not awaited");
    let isSound = false;
    try {
      const result = work(instance);
      isSound = true;
      return result;
    } finally {
      // The other frames of this file come in the same turn, and still get this instance.
      if (!isSound || instance.HEAPU8.length > KEPT_BYTES)
        queueMicrotask(() => (this.instance = undefined));
    }
  }
}
