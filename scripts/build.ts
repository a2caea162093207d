// The steps of the build that follow the TypeScript compiler.
import { buildEditor } from './build-editor';
import { buildKernels } from './build-kernels';
import { buildPalette } from './build-palette';

async function build(): Promise<void> {
  await Promise.all([buildEditor(), buildKernels()]);
  buildPalette();
}

build().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
