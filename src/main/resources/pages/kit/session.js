import { post } from "./api.js";

export async function logOut() {
  await post("/v1/auth/logout");
  location.assign("/login");
}
