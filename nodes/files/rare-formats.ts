/** Few people need these, so their nodes have the last category of the palette. */
export const RARE_FORMATS: readonly string[] = ['iff', 'palm', 'pcd', 'ras'];
