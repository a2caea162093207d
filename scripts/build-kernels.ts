import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeKernelSignatures } from './kernel-signatures';
import { ROOT } from './paths';

const SOURCES = 'src/kernels/assembly';
const TARGET = 'dist/src/kernels/kernels.wasm';
/** A hash of what the module was compiled from, to skip the compiler when nothing has changed. */
const STAMP = join(ROOT, 'dist/kernels.stamp');
const FLAGS = [
  ['-O3'],
  ['--enable', 'simd'],
  // Kernels neither allocate nor fail, so they need no collector, no checks and no import.
  ['--runtime', 'stub'],
  ['--noAssert'],
  ['--uncheckedBehavior', 'always'],
  ['--use', 'abort='],
].flat();

/** Compiles every file in the kernels' folder into one module. Its subfolders hold helpers that are not exported. */
export async function buildKernels(): Promise<void> {
  const files = readdirSync(join(ROOT, SOURCES), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .sort();
  const entries = files.filter((name) => dirname(name) === '.').map((name) => `${SOURCES}/${name}`);
  writeKernelSignatures(entries);

  const hash = createHash('sha256').update(FLAGS.join());
  for (const name of files) hash.update(name).update(readFileSync(join(ROOT, SOURCES, name)));
  const stamp = hash.digest('hex');
  if (existsSync(join(ROOT, TARGET)) && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp)
    return;

  const { main } = await import('assemblyscript/asc');
  const output = ['--baseDir', ROOT, '--outFile', TARGET];
  const { error, stderr } = await main([...entries, ...output, ...FLAGS]);
  if (error) throw new Error(`the kernels do not compile:\n${stderr.toString()}`);
  writeFileSync(STAMP, stamp);
}
