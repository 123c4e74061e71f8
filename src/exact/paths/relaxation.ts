/**
 * Solves the LP of one branch by adding rows and columns in turn.
 *
 * Its bound never rests on the LP solver's word. For any duals of the right signs, a design costs at least the dual
 * objective plus the reduced costs of its columns, and pricing bounds those from below.
 */
import type { Task } from '../../model/task.js';
import type { PricingProblem } from './pricing-problem.js';
import type { LeafSet, Support } from './columns.js';
import type { Incumbent } from '../incumbent.js';
import { blend, type Duals } from './lp/duals.js';
import type { Master } from './lp/master.js';
import { separate } from './lp/separation.js';
import { Pricer } from './pricing/pricer.js';
import { Prices } from './pricing/prices.js';
import type { Restrictions } from './restrictions.js';

/** Pricing ignores gains so small that all the columns of a design together lose this share of the cost resolution. */
const TOLERANCE_SHARE = 0.02;
/** The ceiling is this many times the cost of the best design, or of a guess at it. */
const CEILING_FACTOR = 2;
/** While there is no design and the LP finds none under the ceiling, the guess grows by this factor. */
const GUESS_GROWTH = 8;
/** Pricing first tries duals this share of the way from the best so far to the LP's, which swing widely. */
const STEP = 0.4;
/** An LP that was solved before is nearly right, so there the LP's own duals are tried for this many rounds. */
const PLAIN_ROUNDS = 10;
/** A shorter step is taken if it would lead this many times as far as the best design's cost. */
const OVERSHOOT = 1.5;

/** Duals, and the bound that they prove if no tree is cheaper than its paths. */
export interface Centre {
  readonly duals: Duals;
  readonly bound: number;
}

export const NO_CENTRE: Centre = { duals: [], bound: 0 };

/** What is known of a branch. */
export interface Relaxed {
  /** No design of the branch costs less. */
  readonly bound: number;
  /** The best duals so far. They also serve the branches below. */
  readonly centre: Centre;
  /** The LP's optimum. Null if the bound made it needless, or if the LP failed. */
  readonly support: Support | null;
}

/** What pricing under one set of duals has come to. */
interface Round {
  /** Whether the LP must be solved again. */
  readonly hasChanged: boolean;
  /** The bound if no tree is cheaper than its paths, and the true one if that is known. */
  readonly pathBound: number;
  readonly bound: number | null;
}

/** May add rows or columns against an optimum of the LP that no path improves on, and says whether it did. */
export type Tighten = (support: Support, value: number, duals: Duals) => Task<boolean>;

/** The most by which the reduced costs of one minimal design can fall below zero in total. */
function worstShortfall({ traits }: PricingProblem, { deficit, skipDeficit }: Pricer, hasTrees: boolean): number {
  const largest = deficit.reduce((most, each) => Math.max(most, each));
  const sum = hasTrees ? deficit.length * largest : deficit.reduce((total, each) => total + each);
  // Each terminal ends two columns. Beyond those, a minimal design has under two more ends per terminal.
  return skipDeficit + sum + (traits.shape === 'ring' ? 1 : deficit.length) * largest;
}

export class Relaxation {
  pricing: PricingProblem;
  readonly master: Master;
  /** Working memory, by element. */
  readonly toll: Float64Array;
  /** Working memory, each by node. */
  private readonly spare: Float64Array[] = [];
  private readonly incumbent: Incumbent;
  private guess: number;

  /** `guess` is a rough cost of a design, for use until one is found. */
  constructor(pricing: PricingProblem, master: Master, incumbent: Incumbent, guess: number) {
    this.pricing = pricing;
    this.master = master;
    this.incumbent = incumbent;
    this.guess = guess;
    this.toll = new Float64Array(pricing.graph.cost.length + pricing.graph.nodeCount);
  }

  /** Improves on what is `known` of a branch. `onBound` hears of each better bound. `tighten` is asked before trees are priced. */
  *solve(
    restrictions: Restrictions,
    known: Omit<Relaxed, 'support'>,
    onBound: (bound: number) => void,
    tighten?: Tighten,
  ): Task<Relaxed> {
    const { pricing, master, incumbent } = this;
    let { bound, centre } = known;
    master.restrict(restrictions);
    let plainRounds = centre.duals.length > 0 ? PLAIN_ROUNDS : 0;
    for (;;) {
      const tolerance = this.calibrate();
      const solution = yield* master.solve();
      if (solution === null) return { bound, centre, support: null };
      master.tidy(pricing);
      yield;
      const { support, value } = solution;
      if (support !== null && master.addRows(separate(pricing, support, this.toll)) > 0) continue;

      let hasChanged = false;
      for (const step of this.steps(centre, value, plainRounds-- > 0 ? 1 : STEP)) {
        const duals = blend(centre.duals, solution.duals, step);
        const pricer = new Pricer(new Prices(pricing, duals, restrictions, this.toll, this.spare), tolerance);
        let round = yield* this.pricePaths(pricer);
        const isLast = step === 1 && !round.hasChanged;
        const mayClose = incumbent.beats(round.bound ?? this.boundWithTrees(pricer));
        if (isLast && !mayClose && support !== null && tighten && (yield* tighten(support, value, duals)))
          round = { ...round, hasChanged: true };
        else if (round.bound === null && (isLast || mayClose)) round = yield* this.priceTrees(pricer, round);
        // Trees that the centre's bound overlooked can bring the LP below it.
        if (round.pathBound > centre.bound || value < centre.bound) centre = { duals, bound: round.pathBound };
        if (round.bound !== null && round.bound > bound) onBound((bound = round.bound));
        if (incumbent.beats(bound)) return { bound, centre, support: null };
        hasChanged = round.hasChanged;
        if (hasChanged) break;
      }
      if (hasChanged) continue;
      if (support !== null || incumbent.design !== null || this.guess > incumbent.dearest)
        return { bound, centre, support };
      this.guess *= GUESS_GROWTH;
    }
  }

  /** Adds the lightest column of each leaf set, if under `duals` it comes within `margin` of paying off. */
  *addNearColumns(restrictions: Restrictions, duals: Duals, leafSets: readonly LeafSet[], margin: number): Task {
    const pricer = new Pricer(new Prices(this.pricing, duals, restrictions, this.toll, this.spare), 0);
    yield* pricer.priceNear(
      leafSets.filter(({ key }) => !restrictions.named.has(key)),
      margin,
    );
    this.master.addColumns(pricer.columns);
  }

  /** How far to go from the centre towards the LP's duals, for each try in turn. */
  private steps(centre: Centre, value: number, longest: number): number[] {
    const room = value - centre.bound;
    if (centre.duals.length === 0 || room < this.incumbent.grid.resolution(value)) return [1];
    const enough = (OVERSHOOT * (this.incumbent.cost - centre.bound)) / room;
    const first = enough > 0 ? Math.min(enough, longest) : longest;
    return first < 1 ? [first, 1] : [1];
  }

  /** Adds the paths that pay off. */
  private *pricePaths(pricer: Pricer): Task<Round> {
    const { pricing, master } = this;
    const { objective, restrictions, blossoms } = pricer.prices;
    yield* pricer.pricePaths();
    const pathBound = objective - worstShortfall(pricing, pricer, false);
    // Trees gain nothing on their half-weight paths, unless branching hinders some of those or a blossom rounds up.
    const isWhole = pricing.traits.shape === 'ring' || restrictions.named.size + blossoms.length === 0;
    return { hasChanged: master.addColumns(pricer.columns) > 0, pathBound, bound: isWhole ? pathBound : null };
  }

  /** Adds trees that pay off. It goes on to price them all while their bound would be of use. */
  private *priceTrees(pricer: Pricer, paths: Round): Task<Round> {
    const { master, incumbent } = this;
    let added = 0;
    const outcome = yield* pricer.priceTrees(
      () => (added += master.addColumns(pricer.columns)) === 0 || incumbent.beats(this.boundWithTrees(pricer)),
    );
    added += master.addColumns(pricer.columns);
    const retired = added === 0 && !paths.hasChanged ? master.retire(outcome.tangled) : 0;
    const bound = this.boundWithTrees(pricer);
    return {
      hasChanged: paths.hasChanged || added + retired > 0,
      pathBound: Math.min(paths.pathBound, bound),
      bound: outcome.pricedAll ? bound : null,
    };
  }

  /** It is true once all trees have been priced, and can only fall until then. */
  private boundWithTrees(pricer: Pricer): number {
    return pricer.prices.objective - worstShortfall(this.pricing, pricer, true);
  }

  /** Fits the master's ceiling to the best design, and returns the tolerance for pricing. */
  private calibrate(): number {
    const { cost, design, grid } = this.incumbent;
    const size = design === null ? this.guess : cost;
    const tolerance = (TOLERANCE_SHARE * grid.resolution(size)) / (2 * this.pricing.terminals.length);
    this.master.setCeiling(CEILING_FACTOR * size, tolerance);
    return tolerance;
  }
}
