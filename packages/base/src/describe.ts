import type { Distribution } from "./contract";
import { showValue } from "./error";
import { entriesOf, FUNCTION, givenArgs, isRecipe, recipeOf } from "./recipe";

/** The items that a longer list shows. */
const MAX_ITEMS = 6;

/** After about this many characters, only the brackets that are open get closed. */
const ROOM = 240;

/** The call that made a distribution, such as `normal(0, 1)`, with long data cut short. */
export function describe(distribution: Distribution): string {
  let text = "";

  function addList<T>(open: string, items: ArrayLike<T>, close: string, addItem: (item: T) => void): void {
    text += open;
    for (let i = 0; i < items.length; i++) {
      if (i > 0) text += ", ";
      if (text.length > ROOM || (i >= MAX_ITEMS && i < items.length - 1)) {
        text += i < MAX_ITEMS ? "…" : `… ${items.length - i} more`;
        break;
      }
      addItem(items[i]);
    }
    text += close;
  }

  function addEntry([key, item]: [string, unknown]): void {
    text += `${/^[a-z]\w*$/i.test(key) ? key : showValue(key)}: `;
    add(item);
  }

  function add(value: unknown): void {
    if (typeof value !== "object" || value === null) text += typeof value === "function" ? FUNCTION : showValue(value);
    else if ("length" in value) addList("[", value as unknown[], "]", add);
    else if (!isRecipe(value)) addList("{ ", entriesOf(value), " }", addEntry);
    else if (value.kind === FUNCTION) text += FUNCTION;
    else addList(`${value.kind}(`, givenArgs(value), ")", add);
  }

  add(recipeOf(distribution));
  return text;
}
