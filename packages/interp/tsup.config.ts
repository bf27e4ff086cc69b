import { withInternal } from "../../tooling/tsup.config";

export default withInternal;
