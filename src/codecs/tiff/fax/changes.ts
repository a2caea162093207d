/**
 * A row as the places where its colour changes, starting from white: so even entries start black
 * runs and odd ones end them. After `finish`, the width follows them as often as lookups need.
 */
export class Changes {
  readonly places: Int32Array;
  count = 0;
  private cursor = 0;

  constructor(readonly width: number) {
    this.places = new Int32Array(2 * width + 8);
    this.finish();
  }

  /** 0 for white, 1 for black: the colour after the last change. */
  get color(): number {
    return this.count & 1;
  }

  /** Only damaged data, with empty runs without end, fills a row. */
  get isFull(): boolean {
    return this.count > 2 * this.width + 2;
  }

  /** Places may not fall. Both ends of an empty run stay, since some writers code the next row against them. */
  add(place: number): void {
    this.places[this.count++] = place;
  }

  finish(): void {
    this.places.fill(this.width, this.count, this.count + 3);
    this.cursor = 0;
  }

  /** The index of T.4's b1: the first change right of `place` that leaves `color`. `place` may not fall between calls. */
  indexAfter(place: number, color: number): number {
    while (this.places[this.cursor] <= place) this.cursor++;
    return this.cursor + ((this.cursor ^ color) & 1);
  }
}
