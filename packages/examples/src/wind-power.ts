// Scenarios of a wind farm's output from quantile forecasts, and a check of their calibration by PIT values.
import { beta, type Distribution, fromQuantiles, normal, wtdQuantile } from "@q/core";

const probs = [0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95];

/** Output is a share of the capacity, so the tails end at 0 and 1. */
function forecast(values: ArrayLike<number>): Distribution {
  return fromQuantiles({ probs, values }, { tails: { method: "extrapolate", L: 0, U: 1 } });
}

// Made-up weather: the wind picks up over a day, and is as strong in the last hour as it is weak in the first.
const weather = Array.from({ length: 24 }, (_, hour) => beta(2 + hour / 4, 2 + (23 - hour) / 4));
const hours = weather.map((truth) => forecast(truth.quantile(probs)));

// Errors persist from hour to hour, so each scenario follows one correlated path through the hours' quantiles.
const standard = normal(0, 1);
const persistence = 0.9;
const energy = Array.from({ length: 2000 }, (_, seed) => {
  let z = 0;
  return standard.sample(24, { seed }).reduce((sum, shock, hour) => {
    z = hour === 0 ? shock : persistence * z + Math.sqrt(1 - persistence ** 2) * shock;
    return sum + hours[hour].quantile(standard.cdf(z));
  }, 0);
});
const [low, median, high] = wtdQuantile(energy, null, { probs: [0.1, 0.5, 0.9], type: 8, names: false });
console.log(`Full-load hours in the day: ${median.toFixed(1)}, from ${low.toFixed(1)} to ${high.toFixed(1)}`);

// The PIT values of a calibrated forecaster are uniform, so 80% of them lie between 0.1 and 0.9.
const overconfident = weather.map((truth) => forecast(truth.quantile(probs.map((p) => 0.25 + p / 2))));
for (const [name, forecasts] of Object.entries({ Calibrated: hours, Overconfident: overconfident })) {
  const pit = forecasts.flatMap((hour, i) => [...hour.cdf(weather[i].sample(365, { seed: 5000 + i }))]);
  console.log(`${name} coverage: ${(pit.filter((u) => u > 0.1 && u < 0.9).length / pit.length).toFixed(3)}`);
}
