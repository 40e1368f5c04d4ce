import fc from "fast-check";

fc.configureGlobal({ seed: 20160101 });

// Whatever a test does, it cannot reach a real AWS account. The emulator tests set their own endpoint.
Object.assign(process.env, {
  AWS_ENDPOINT_URL: "http://127.0.0.1:9",
  AWS_REGION: "us-east-1",
  AWS_ACCESS_KEY_ID: "test",
  AWS_SECRET_ACCESS_KEY: "test",
  AWS_EC2_METADATA_DISABLED: "true",
});
delete process.env.AWS_PROFILE;
