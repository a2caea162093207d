/** The first address that the kernels' own constants leave free. */
export function heapBase(): usize {
  return __heap_base;
}
