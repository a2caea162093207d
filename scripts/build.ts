// The steps of the build that follow the TypeScript compiler.
import { buildKernels } from './build-kernels';

async function build(): Promise<void> {
  await buildKernels();
}

build().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
