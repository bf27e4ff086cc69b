import {
  addScores,
  addSkillSums,
  createSkillSums,
  SCORE,
  type SkillSums,
  scaleSkills,
  skillsOf,
} from "@q/score/internal";

/** The mean scores of one model in one group. */
export interface Standing {
  readonly model: string;
  readonly group: number;
  /** Each over the forecasts that have it. */
  readonly means: Float64Array;
  readonly n: number;
  /** The scaled relative skill by WIS and by the error of the median; NaN without a baseline. */
  readonly skills: readonly [number, number];
}

/** The scores by which models are compared. */
const COMPARED = [SCORE.wis, SCORE.aeMedian];

interface Tally {
  n: number;
  readonly sums: Float64Array;
  readonly counts: Float64Array;
}

interface Group {
  /** The rank of its first forecast. */
  rank: number;
  /** By the number of the model. */
  readonly tallies: Tally[];
  skills: SkillSums[];
  /** This round's scores, not yet in `skills`: for each its model and the number of its target, and the latest target. */
  readonly pending: { models: number[]; forecasts: number[]; scores: number[][]; latest: number };
}

/** Adds up the scores of forecasts by group and model. */
export class Leaderboard {
  private readonly baseline: string | undefined;
  private readonly modelIds = new Map<string, number>();
  private readonly modelRanks: number[] = [];
  private readonly groups: Group[] = [];
  private readonly withPending = new Set<Group>();

  constructor(baseline: string | undefined) {
    this.baseline = baseline;
  }

  /** Adds a forecast. Those of one `target` must come together, and `rank` is its place in the input. */
  add(model: string, groupId: number, target: number, rank: number, scores: Float64Array): void {
    const id = this.modelIds.get(model) ?? this.modelIds.size;
    if (id === this.modelIds.size) this.modelIds.set(model, id);
    this.modelRanks[id] = Math.min(this.modelRanks[id] ?? rank, rank);
    this.groups[groupId] ??= {
      rank,
      tallies: [],
      skills: [],
      pending: { models: [], forecasts: [], scores: [[], []], latest: -1 },
    };
    const group = this.groups[groupId];
    group.rank = Math.min(group.rank, rank);
    group.tallies[id] ??= { n: 0, sums: new Float64Array(scores.length), counts: new Float64Array(scores.length) };
    const { sums, counts } = group.tallies[id];
    group.tallies[id].n++;
    for (let k = 0; k < sums.length; k++) {
      if (Number.isNaN(scores[k])) continue;
      sums[k] += scores[k];
      counts[k]++;
    }
    if (this.baseline === undefined) return;
    const { pending } = group;
    if (pending.latest !== target) this.withPending.add(group);
    const count = pending.forecasts.length;
    pending.forecasts.push(count === 0 ? 0 : pending.forecasts[count - 1] + Number(pending.latest !== target));
    pending.latest = target;
    pending.models.push(id);
    for (let k = 0; k < COMPARED.length; k++) pending.scores[k].push(scores[COMPARED[k]]);
  }

  /** Compares the models on this round's forecasts, whose targets will not come again. */
  endRound(): void {
    const models = this.modelIds.size;
    for (const group of this.withPending) {
      const { pending } = group;
      group.skills = pending.scores.map((scores, k) => {
        const earlier = group.skills[k];
        const sums = earlier?.models === models ? earlier : createSkillSums(models);
        if (earlier && sums !== earlier) addSkillSums(sums, earlier);
        addScores(sums, pending.models, pending.forecasts, scores);
        return sums;
      });
      Object.assign(pending, { models: [], forecasts: [], scores: [[], []], latest: -1 });
    }
    this.withPending.clear();
  }

  /** The models that have a score. */
  get models(): string[] {
    return [...this.modelIds.keys()];
  }

  /** How many forecasts lack the score at a position, in a mean that others do enter. */
  countLacking(k: number): number {
    const tallies = this.groups.flatMap((group) => group.tallies.flat());
    return tallies.reduce((sum, { n, counts }) => sum + (counts[k] > 0 ? n - counts[k] : 0), 0);
  }

  /** Model by model in the order of the input or, if `ranked`, group by group with the best first. */
  standings(ranked: boolean): Standing[] {
    const { models, modelRanks, groups } = this;
    const baseline = models.indexOf(this.baseline as string);
    const rows = groups.flatMap(({ tallies, skills }, group) => {
      const scaled = skills.map((sums) => scaleSkills(skillsOf(sums), baseline));
      return tallies.flatMap(({ n, sums, counts }, id) => {
        const own = [scaled[0]?.[id] ?? Number.NaN, scaled[1]?.[id] ?? Number.NaN] as const;
        return [{ id, model: models[id], group, n, means: sums.map((sum, k) => sum / counts[k]), skills: own }];
      });
    });
    type Row = (typeof rows)[number];
    const byModel = (a: Row, b: Row): number => modelRanks[a.id] - modelRanks[b.id];
    const byGroup = (a: Row, b: Row): number => groups[a.group].rank - groups[b.group].rank;
    const lowerFirst = (a: number, b: number): number => Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || a - b;
    const byScore = (a: Row, b: Row): number =>
      lowerFirst(a.skills[0], b.skills[0]) || a.means[SCORE.wis] - b.means[SCORE.wis];
    return rows.sort((a, b) =>
      ranked ? byGroup(a, b) || byScore(a, b) || byModel(a, b) : byModel(a, b) || byGroup(a, b),
    );
  }
}
