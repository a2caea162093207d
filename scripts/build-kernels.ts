import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';

const SOURCES = 'src/kernels/assembly';
const TARGET = 'dist/src/kernels/kernels.wasm';
const STAMP = join(ROOT, 'dist/kernels.stamp');
const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--uncheckedBehavior',
  'always',
  '--use',
  'abort=',
];

/** Compiles every file in the kernels' folder into one module. Its `shared/` holds helpers that are not exported. */
export async function buildKernels(): Promise<void> {
  const files = readdirSync(join(ROOT, SOURCES), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .sort();
  const hash = createHash('sha256').update(FLAGS.join());
  for (const name of files) hash.update(name).update(readFileSync(join(ROOT, SOURCES, name)));
  const stamp = hash.digest('hex');
  if (existsSync(join(ROOT, TARGET)) && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp)
    return;

  const { main } = await import('assemblyscript/asc');
  const entries = files
    .filter((name) => !name.startsWith('shared'))
    .map((name) => `${SOURCES}/${name}`);
  const { error, stderr } = await main([
    ...entries,
    '--baseDir',
    ROOT,
    '--outFile',
    TARGET,
    ...FLAGS,
  ]);
  if (error) throw new Error(`the kernels do not compile:\n${stderr.toString()}`);
  writeFileSync(STAMP, stamp);
}
