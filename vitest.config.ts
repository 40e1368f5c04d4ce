import { defineConfig } from "vitest/config";

const emulated = { setupFiles: ["test/setup.ts"], testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "local",
          include: ["test/{core,pipeline,cli,infra}/**/*.test.ts"],
          setupFiles: ["test/setup.ts"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: "ministack",
          include: ["test/cloud/*.test.ts"],
          globalSetup: ["test/cloud/setup-ministack.ts"],
          ...emulated,
        },
      },
      {
        // LocalStack runs no functions without Docker.
        test: {
          name: "localstack",
          include: ["test/cloud/{work,faults}.test.ts"],
          globalSetup: ["test/cloud/setup-localstack.ts"],
          ...emulated,
        },
      },
    ],
  },
});
