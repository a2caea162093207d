// The float kernels name a row by its offset in 32-bit floats from the start of memory.

export function loadFloats(offset: usize): v128 {
  return v128.load(offset << 2);
}

export function storeFloats(offset: usize, floats: v128): void {
  v128.store(offset << 2, floats);
}
