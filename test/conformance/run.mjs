// Runs the shared cases through the nodes, with sharp and SIMD and without. `run.mjs <pattern>` runs some.
import { readdirSync } from 'node:fs';
import { keepWorkers } from '../support/flow.mjs';

const MODES = {
  'with sharp and SIMD': {},
  'without sharp and SIMD': { sharp: false, simd: false },
};
const CORPUS_FLOOR = 385;
const pattern = new RegExp(process.argv[2] ?? '');

const releaseWorkers = keepWorkers();
const totals = { passed: 0, failed: 0, skipped: 0 };
for (const file of readdirSync(import.meta.dirname).filter(
  (name) => name.endsWith('.mjs') && name !== 'run.mjs',
)) {
  const suite = file.replace('.mjs', '');
  const cases = (await import(`./${file}`)).cases.filter(({ name }) =>
    pattern.test(`${suite}/${name}`),
  );
  for (const [mode, pixelwire] of cases.length ? Object.entries(MODES) : []) {
    const passed = [];
    for (const test of cases) {
      try {
        await test.check({ pixelwire });
        passed.push(test);
      } catch (error) {
        // A variant may be refused by name if it is rare or needs sharp. It may never be misread.
        const isAllowed =
          error.isRefusal && (!test.isCore || (test.needsSharp && pixelwire.sharp === false));
        totals[isAllowed ? 'skipped' : 'failed']++;
        if (!isAllowed || !test.needsSharp)
          console.log(`  ${isAllowed ? 'refused' : 'FAILED'} ${test.name}: ${error.message}`);
      }
    }
    totals.passed += passed.length;
    const core = (list) => list.filter(({ isCore }) => isCore).length;
    console.log(
      `${suite}, ${mode}: ${passed.length} of ${cases.length}${core(cases) ? ` (core ${core(passed)} of ${core(cases)})` : ''}`,
    );
    if (
      suite === 'corpus' &&
      !process.argv[2] &&
      pixelwire.sharp !== false &&
      passed.length < CORPUS_FLOOR
    ) {
      console.log(`  FAILED: fewer than ${CORPUS_FLOOR} corpus cases pass`);
      totals.failed++;
    }
  }
}
await releaseWorkers();
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
