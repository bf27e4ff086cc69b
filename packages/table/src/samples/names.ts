import { matches, type NameTest } from "../columns";

const isCountWord = matches(
  /^(nn?|n_.+|num(_.+)?|number(_of_.+)?|(.+_)?(counts?|cnt|freqs?|frequency|frequencies)|count_.+|tally|occurrences|cases|fweight|anzahl|effectifs?)$/,
);

/** Stan's own columns, such as lp__ and n_leapfrog__. */
export const isDiagnosticName: NameTest = (name) => name.endsWith("__");

/** A column that counts how often each value occurred. */
export const isCountName: NameTest = (name) => isCountWord(name) && !isDiagnosticName(name);

/** A survey's weights. Plain "weight" and "wt" are left out, since they are as often what was measured. */
export const isSamplingWeightName: NameTest = matches(
  /wgt|^(per|hh|asec)wt$|^wt(mec|int)|^(p|(sample|sampling|survey|design|final|person)_?)(weights?|wt)$/,
);

/** A column that tells rows apart or dates them. */
export const isKeyName: NameTest = matches(
  /(^|_)(id|no|nr|index|idx|row|key|code|serial|seq|year|yr|date|timestamp)$|^id_/,
);

/** A column of observations. */
export const isValueName: NameTest = matches(/^(values?|v|x|y)$/);
