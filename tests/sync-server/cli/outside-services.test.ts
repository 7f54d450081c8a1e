import { Command } from "commander";
import { expect, onTestFinished, test, vi } from "vitest";
import { settingsFrom, withFirmOptions, withServerOptions } from "#server/cli/server-options.ts";

function settings(...flags: string[]) {
  const command = withFirmOptions(withServerOptions(new Command())).exitOverride();
  return settingsFrom(command.parse(["--data", "books", ...flags], { from: "user" }).opts(), false);
}

const MODEL = ["--model-url", "http://127.0.0.1:8080/v1", "--model-name", "small"];

test("both are off by default", () => {
  const { fetchRates, modelUrl } = settings();
  expect([fetchRates, modelUrl]).toEqual([undefined, undefined]);
});

test("the key can come from the environment", () => {
  vi.stubEnv("COUNTERFOIL_MODEL_KEY", "secret");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(settings(...MODEL, "--fetch-rates")).toMatchObject({
    modelName: "small",
    modelKey: "secret",
    fetchRates: true,
  });
});

test.for([
  [MODEL.slice(0, 2), /both --model-url and --model-name/],
  [["--model-key", "secret"], /both --model-url and --model-name/],
  [[...MODEL, "--model-key", "secret\n"], /no space or line break/],
  [[...MODEL, "--model-url", "http://me:secret@127.0.0.1"], /no user name or password/],
  [["--rates-url", "rates.csv"], /--rates-url must be/],
] as const)("mistake %# is named, and no secret is repeated", ([flags, cause]) => {
  expect(() => settings(...flags)).toThrow(cause);
  expect(() => settings(...flags)).not.toThrow(/secret/);
});
