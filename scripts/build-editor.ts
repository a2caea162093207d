import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';

export const BUNDLE = join(ROOT, 'resources/editor.js');
/** The files that went into the bundle, one a line. */
const INPUTS = join(ROOT, 'dist/editor.inputs');

function changedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
}

function isCurrent(): boolean {
  if (!existsSync(BUNDLE) || !existsSync(INPUTS)) return false;
  const inputs = readFileSync(INPUTS, 'utf8').split('\n');
  return inputs.every((input) => changedAt(join(ROOT, input)) < changedAt(BUNDLE));
}

/** Bundles the browser code into the folder that Node-RED serves for an installed package. */
export async function buildEditor(): Promise<void> {
  if (isCurrent()) return;
  const { build, stop } = await import('esbuild-wasm');
  try {
    const { metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: ['nodes/editor/index.ts'],
      outfile: BUNDLE,
      bundle: true,
      minify: true,
      target: 'es2022',
      loader: { '.css': 'text' },
      metafile: true,
      logLevel: 'silent',
    });
    writeFileSync(INPUTS, ['scripts/build-editor.ts', ...Object.keys(metafile.inputs)].join('\n'));
  } finally {
    await stop();
  }
}
