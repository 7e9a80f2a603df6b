import assert from "node:assert/strict";
import * as openid from "openid-client";

const { url, clientId, clientSecret } = JSON.parse(process.argv[2]);
const server = { issuer: url, token_endpoint: `${url}/v3/oauth/token` };

for (const method of [openid.ClientSecretBasic, openid.ClientSecretPost]) {
  const client = new openid.Configuration(server, clientId, undefined, method(clientSecret));
  openid.allowInsecureRequests(client);
  const token = await openid.clientCredentialsGrant(client, { scope: "read write" });
  const list = new URL(`${url}/v3/appointments`);
  const answer = await openid.fetchProtectedResource(client, token.access_token, list, "GET");
  assert.equal((await answer.json()).total, 0);
}
