const BLOCK_BITS = 14;
const BLOCK = 1 << BLOCK_BITS;

/** Numbers gathered in blocks, so that growing never copies them. One that is not set is NaN. */
export class GrowingColumn {
  isBlank = true;
  private readonly blocks: Float64Array[] = [];

  set(index: number, value: number): void {
    while (this.blocks.length <= index >> BLOCK_BITS) this.blocks.push(new Float64Array(BLOCK).fill(NaN));
    this.blocks[index >> BLOCK_BITS][index & (BLOCK - 1)] = value;
    this.isBlank &&= Number.isNaN(value);
  }

  at(index: number): number {
    return this.blocks[index >> BLOCK_BITS]?.[index & (BLOCK - 1)] ?? NaN;
  }

  /** Gives the first `length` as one array, and lets go of the blocks. */
  take(length: number): Float64Array {
    const values = new Float64Array(length);
    const blocks = this.blocks.splice(0);
    blocks.forEach((block, i) =>
      values.set(block.subarray(0, Math.max(0, length - i * BLOCK)), Math.min(length, i * BLOCK)),
    );
    return values.fill(NaN, blocks.length * BLOCK);
  }
}

/** Text gathered as indexes into its different values. */
export class LabelColumn {
  readonly indexes = new GrowingColumn();
  private readonly known = new Map<string, number>();

  /** Past `most` different values, a new one is not kept. */
  set(index: number, label: string, most: number): void {
    if (this.known.size < most && !this.known.has(label)) this.known.set(label, this.known.size);
    this.indexes.set(index, this.known.get(label) ?? NaN);
  }

  get labels(): string[] {
    return [...this.known.keys()];
  }
}
