import type { CallOptions } from '../define/context';
import { imageParamKeys, refuseUnknownKeys, type AnyOperation } from '../define/operation';
import { checkOutput, writeOutput } from '../define/output';
import { PixelwireError, throwIfAborted, toPixelwireError } from '../errors';
import { isPixelImage, recognizeFile, recognizeImage } from '../image/input';
import type { PixelImage } from '../image/pixel-image';
import { operationNamed } from './operation-named';
import { parseParams } from '../params';
import { inline, isWorthInlining } from './inline';
import { operateOnFile, resolveImage } from './loading';
import { inWorker, type JobOptions } from './pool';
import { sizeOf } from './size-of';
import { runInStrips, stripRowsOf } from './strips';
import { operate, type OperationResult } from './tasks';

// Types with few values have every sample checked on the way in, which `cost` does not count.
const SAMPLE_CHECK_MS_PER_BYTE = 1e-6;

function costOf(operation: AnyOperation, input: unknown, params: Record<string, unknown>): number {
  const images = [
    ...(operation.accept ? [] : [input]),
    ...imageParamKeys(operation).flatMap((key) => params[key] ?? []),
  ];
  if (!operation.cost || !images.every(isPixelImage)) return Infinity;
  const checked = images.filter(({ type }) => type === 'bilevel' || type === 'paletted8');
  const checking = checked.reduce(
    (sum, { data }) => sum + data.length * SAMPLE_CHECK_MS_PER_BYTE,
    0,
  );
  return checking + operation.cost(input, params);
}

/** Here at once, here in strips, or on a worker: whichever holds up the event loop the least. */
async function perform(
  operation: AnyOperation,
  input: unknown,
  params: Record<string, unknown>,
  options: JobOptions,
): Promise<OperationResult> {
  const { signal, onProgress, onWarning } = options;
  const request = { id: operation.id, input, params };
  const cost = costOf(operation, input, params);
  if (isWorthInlining(cost, sizeOf(input)))
    return inline(
      () => operate(request, { signal, onWarning, allocate: Buffer.allocUnsafeSlow }),
      cost,
    );
  const rows = operation.isRowwise?.(params) ? stripRowsOf(input, cost) : 0;
  if (rows === 0) return inWorker('operate', request, options);
  const result = await runInStrips(operation, input as PixelImage, params, {
    rows,
    signal,
    onProgress,
  });
  return { result, reports: {} };
}

async function resolveImageParams(
  operation: AnyOperation,
  params: Record<string, unknown>,
  options: JobOptions,
): Promise<void> {
  for (const key of imageParamKeys(operation)) {
    params[key] &&= await resolveImage(params[key], options).catch((error) => {
      const { code, message } = toPixelwireError(error, 'PW_INPUT');
      throw new PixelwireError(code, `${key}: ${message}`);
    });
  }
}

async function resolveAndPerform(
  operation: AnyOperation,
  given: unknown,
  params: Record<string, unknown>,
  options: JobOptions,
): Promise<OperationResult> {
  const takesImage = !operation.accept || operation.isFile?.(given, params);
  const bytes = takesImage ? recognizeFile(given) : undefined;
  if (!bytes) {
    const input = takesImage ? recognizeImage(given) : operation.accept?.(given);
    await resolveImageParams(operation, params, options);
    return perform(operation, input, params, options);
  }
  await resolveImageParams(operation, params, options);
  return (
    (await operateOnFile({ bytes }, { step: { id: operation.id, params } }, options)) ??
    perform(operation, await resolveImage(bytes, options), params, options)
  );
}

/**
 * Runs a built-in operation without blocking: on a worker, or here if it is brief. The input and any
 * second image may have any accepted form, an encoded file too.
 */
export async function run<Result = PixelImage>(
  id: string,
  given: unknown,
  givenParams: object = {},
  options: JobOptions & CallOptions = {},
): Promise<Result> {
  const { signal, output, onReport } = options;
  const operation = operationNamed(id);
  try {
    throwIfAborted(signal);
    const params: Record<string, unknown> = parseParams(operation, givenParams);
    refuseUnknownKeys(operation, givenParams);
    if (output)
      checkOutput(output, { image: given, owner: id, inPlace: operation.inPlace ?? false });
    const { result, reports } = await resolveAndPerform(operation, given, params, options);
    for (const [property, value] of Object.entries(reports)) onReport?.(property, value);
    return (output && isPixelImage(result) ? writeOutput(result, output) : result) as Result;
  } catch (error) {
    throw toPixelwireError(error, 'PW_INPUT');
  }
}
