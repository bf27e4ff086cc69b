// Internal: what @q/table, @q/hub and the q command need. It promises nothing, and may change in any release.
export { checkData, inputOf, openData, type TableData } from "./api/input";
export { isKind } from "./api/is-kind";
export { checkEntries, checkSwitch, checkText, checkTexts, type Where } from "./api/options";
export {
  asLibraryCall,
  checkReadSettings,
  type DistributionOptions,
  type Labels,
  READ_SETTINGS,
  read,
  recordMaker,
  reportTo,
  type TableOptions,
} from "./api/reading";
export { type Input, joinBytes, type Seekable } from "./bytes/input";
export { type CodedLabels, codeLabels, Keys, labelsAt } from "./labels/coded";
export { asTyped } from "./labels/matcher";
export { type Meaning, meaningOf, orderOf } from "./labels/meaning";
export { looksNumeric, markShownBy } from "./numbers/numeric-text";
export { parsePlain } from "./numbers/plain-number";
export { openInput } from "./open";
export { type Block, changeMask } from "./table/block";
export { Condition, NothingKept } from "./table/condition";
export { type Grouped, GroupedColumns } from "./table/grouped-columns";
export { Groups } from "./table/groups";
export { partitionColumns } from "./table/partitions";
export type { ReadOptions, ReadSettings } from "./table/source";
export { Table } from "./table/table";
export { Tuples } from "./table/tuples";
export { WHITESPACE } from "./text/split";
export { openRowWriter } from "./writers/open-row-writer";
