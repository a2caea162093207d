/** A part of a dialog that only one type of node has. */
export interface Panel {
  beforeSave?(): void;
  close?(): void;
}
