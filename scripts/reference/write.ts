// `npm run docs`: writes the node reference and its pictures.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { configure, stopWorkers } from '../../src';
import { ROOT } from '../paths';
import { makePages } from './pages';
import { makePictures } from './pictures';

const DOCS = join(ROOT, 'docs');

async function write(): Promise<void> {
  // The JavaScript codecs give the same bytes on every machine.
  configure({ sharp: false });
  const files = [...(await makePages()), ...(await makePictures())];
  rmSync(join(DOCS, 'nodes'), { recursive: true, force: true });
  mkdirSync(join(DOCS, 'nodes/pictures'), { recursive: true });
  for (const [path, content] of files) writeFileSync(join(DOCS, path), content);
}

write()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  .finally(stopWorkers);
