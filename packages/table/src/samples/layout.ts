/** The columns of a sample. */
export interface SampleLayout {
  readonly value: number;
  readonly weight: number | undefined;
  readonly by: readonly number[];
}

/** The columns of a survey. */
export interface SurveyLayout extends SampleLayout {
  readonly strata: number | undefined;
  readonly cluster: number | undefined;
  readonly population: number | undefined;
  /** The population of every stratum, if that is given as a number. */
  readonly commonPopulation: number | undefined;
  readonly replicates: readonly number[];
}
