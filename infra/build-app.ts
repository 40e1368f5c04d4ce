import { App, type AppProps, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { readSettings } from "./settings.js";
import { SweepStack } from "./stack.js";

/** The app with its one stack. cdk-nag checks every synthesis, and a finding fails it. */
export function buildApp(props?: AppProps): App {
  const app = new App(props);
  new SweepStack(
    app,
    readSettings((key) => app.node.tryGetContext(key)),
  );
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return app;
}
