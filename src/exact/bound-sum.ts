/** What is given up for rounding, as a share of the terms' size: a few units in the last place. */
const ROUNDING = 2 ** -50;

/** Adds up a lower bound. The summation is compensated (Neumaier), so its error does not grow with the terms' number. */
export class BoundSum {
  /** The sum of the terms' absolute values. */
  magnitude = 0;
  private sum = 0;
  private lost = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
    this.magnitude += Math.abs(term);
  }

  /** The sum, less an allowance for the rounding of its terms. */
  get lower(): number {
    return this.sum + this.lost - ROUNDING * this.magnitude;
  }
}
