// Rows stored as differences from the pixel to the left, as in TIFF and PSD. All work in place.

export interface PredictedRows {
  rowBytes: number;
  channels: number;
  sampleBytes: number;
  isLittleEndian: boolean;
}

function accumulateBytes(bytes: Uint8Array, rowBytes: number, channels: number): void {
  for (let row = 0; row < bytes.length; row += rowBytes) {
    const end = row + rowBytes;
    for (let first = row; first < row + channels; first++) {
      for (let i = first, sum = 0; i < end; i += channels) bytes[i] = sum = (sum + bytes[i]) & 255;
    }
  }
}

export function undoPrediction(bytes: Uint8Array, layout: PredictedRows): void {
  const { rowBytes, channels, sampleBytes, isLittleEndian } = layout;
  if (sampleBytes === 1) return accumulateBytes(bytes, rowBytes, channels);
  const pixelBytes = channels * sampleBytes;
  const [lowest, step] = isLittleEndian ? [0, 1] : [sampleBytes - 1, -1];
  for (let row = 0; row < bytes.length; row += rowBytes) {
    for (let sample = row + pixelBytes; sample < row + rowBytes; sample += sampleBytes) {
      for (let n = 0, i = sample + lowest, sum = 0; n < sampleBytes; n++, i += step) {
        sum = (sum >> 8) + bytes[i] + bytes[i - pixelBytes];
        bytes[i] = sum;
      }
    }
  }
}

/** A row holds the first bytes of all its samples, then the second, and so on. The result is big-endian. */
export function undoFloatPrediction(bytes: Uint8Array, layout: PredictedRows): void {
  const { rowBytes, channels, sampleBytes } = layout;
  accumulateBytes(bytes, rowBytes, channels);
  const planes = new Uint8Array(rowBytes);
  for (let row = 0; row < bytes.length; row += rowBytes) {
    planes.set(bytes.subarray(row, row + rowBytes));
    for (let byte = 0, from = 0; byte < sampleBytes; byte++) {
      for (let to = row + byte; to < row + rowBytes; to += sampleBytes) bytes[to] = planes[from++];
    }
  }
}

export function predict(
  samples: Uint8Array | Uint16Array,
  rowLength: number,
  channels: number,
): void {
  for (let row = 0; row < samples.length; row += rowLength) {
    for (let i = row + rowLength - 1; i >= row + channels; i--) samples[i] -= samples[i - channels];
  }
}
