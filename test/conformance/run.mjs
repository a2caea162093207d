// Runs the shared cases through the nodes, with sharp and SIMD and without. `run.mjs <pattern>` runs some.
import { readdirSync } from 'node:fs';
import { isSharpAvailable } from '#src/codecs/sharp';
import { hasSimd } from '#src/kernels/simd';
import { keepWorkers } from '../support/flow.mjs';

const WITHOUT_SHARP = 'with SIMD and without sharp';
const FILE_SUITES = ['corpus', 'reports'];
const MODES = {
  'with sharp and SIMD': {},
  [WITHOUT_SHARP]: { sharp: false },
  'without sharp and SIMD': { sharp: false, simd: false },
};
const CORPUS_FLOOR = 385;
const pattern = new RegExp(process.argv[2] ?? '');

// Otherwise the first mode would repeat another, and pass in silence.
if (!isSharpAvailable()) throw new Error('the conformance suite needs sharp, which did not load');
if (!hasSimd()) throw new Error('the conformance suite needs the SIMD kernels, which did not load');

const totals = { passed: 0, failed: 0, skipped: 0 };

const oneLine = (text) => text.replace(/\s+/g, ' ');

/** Tells whether the case passed. */
async function runCase(test, pixelwire) {
  try {
    await test.check({ pixelwire });
    totals.passed++;
    return true;
  } catch (error) {
    // A variant may be refused by name if it is rare or needs sharp. It may never be misread.
    const isAllowed =
      error.isRefusal && (!test.isCore || (test.needsSharp && pixelwire.sharp === false));
    totals[isAllowed ? 'skipped' : 'failed']++;
    if (!isAllowed || !test.needsSharp)
      console.log(`  ${isAllowed ? 'refused' : 'FAILED'} ${test.name}: ${oneLine(error.message)}`);
    return false;
  }
}

async function runSuite(suite, cases, mode) {
  const pixelwire = MODES[mode];
  const passed = [];
  for (const test of cases) if (await runCase(test, pixelwire)) passed.push(test);
  const core = (list) => list.filter(({ isCore }) => isCore).length;
  const ofCore = core(cases) ? ` (core ${core(passed)} of ${core(cases)})` : '';
  console.log(`${suite}, ${mode}: ${passed.length} of ${cases.length}${ofCore}`);
  const hasFloor = suite === 'corpus' && !process.argv[2] && pixelwire.sharp !== false;
  if (hasFloor && passed.length < CORPUS_FLOOR) {
    console.log(`  FAILED: fewer than ${CORPUS_FLOOR} corpus cases pass`);
    totals.failed++;
  }
}

/** Only files are read differently without sharp. */
const modesOf = (suite) =>
  Object.keys(MODES).filter((mode) => FILE_SUITES.includes(suite) || mode !== WITHOUT_SHARP);

const suites = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith('.mjs') && name !== 'run.mjs')
  .map((name) => name.replace('.mjs', ''));
const releaseWorkers = keepWorkers();
for (const suite of suites) {
  const { cases } = await import(`./${suite}.mjs`);
  const chosen = cases.filter(({ name }) => pattern.test(`${suite}/${name}`));
  if (chosen.length > 0) for (const mode of modesOf(suite)) await runSuite(suite, chosen, mode);
}
await releaseWorkers();
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
