import { snakeCase } from "../columns";

const COUNT =
  /^(nn?|n_.+|num(_.+)?|number(_of_.+)?|(.+_)?(counts?|cnt|freqs?|frequency|frequencies)|count_.+|tally|occurrences|cases|fweight|anzahl|effectifs?)$/;

/** Plain "weight" and "wt" are left out, since they are as often what was measured. */
const SAMPLING_WEIGHT =
  /wgt|^(per|hh|asec)wt$|^wt(mec|int)|^(p|(sample|sampling|survey|design|final|person)_?)(weights?|wt)$/;

/** Whether a column is named as one that counts how often each value occurred. */
export const isCountName = (name: string): boolean => COUNT.test(snakeCase(name));

/** Whether a column is named as one of a survey's weights, and as nothing else would be. */
export const isSamplingWeightName = (name: string): boolean => SAMPLING_WEIGHT.test(snakeCase(name));

/** Whether a column is named as one that tells rows apart or dates them. */
export const isKeyName = (name: string): boolean =>
  /(^|_)(id|no|nr|index|idx|row|key|code|serial|seq|year|yr|date|timestamp)$|^id_/.test(snakeCase(name));

/** Whether a column is named as one of observations. */
export const isValueName = (name: string): boolean => /^(values?|v|x|y)$/i.test(name);
