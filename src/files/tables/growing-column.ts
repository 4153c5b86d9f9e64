/** Numbers gathered in order. One that is not set is NaN. */
export class GrowingColumn {
  isBlank = true;
  private values = new Float64Array();
  private length = 0;

  /** With room for `expected` numbers, a long column is never copied. Room that is not used costs no memory. */
  constructor(private readonly expected = 0) {}

  private extend(length: number): void {
    if (length > this.values.length) {
      const larger = new Float64Array(Math.max(length, this.expected, 2 * this.values.length));
      larger.set(this.values);
      this.values = larger;
    }
    while (this.length < length) this.values[this.length++] = NaN;
  }

  set(index: number, value: number): void {
    this.extend(index + 1);
    this.values[index] = value;
    this.isBlank &&= Number.isNaN(value);
  }

  at(index: number): number {
    return index < this.length ? this.values[index] : NaN;
  }

  /** Gives the first `length` as one array, and lets go of them. */
  take(length: number): Float64Array {
    this.extend(length);
    const { values } = this;
    [this.values, this.length] = [new Float64Array(), 0];
    return length > 0.9 * values.length ? values.subarray(0, length) : values.slice(0, length);
  }
}

/** Text gathered as indexes into its different values. */
export class LabelColumn {
  readonly indexes: GrowingColumn;
  private readonly known = new Map<string, number>();

  constructor(expected = 0) {
    this.indexes = new GrowingColumn(expected);
  }

  /** Past `most` different values, a new one is not kept. */
  set(index: number, label: string, most: number): void {
    let found = this.known.get(label);
    if (found === undefined && this.known.size < most) this.known.set(label, (found = this.known.size));
    this.indexes.set(index, found ?? NaN);
  }

  get labels(): string[] {
    return [...this.known.keys()];
  }
}
