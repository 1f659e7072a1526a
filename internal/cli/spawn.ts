// How Node starts the command of `run`. The npm build replaces this module with cross-spawn, which on
// Windows follows PATHEXT and quotes the arguments of a .cmd file. Deno does both itself, so its
// users download nothing for it.
export { spawn } from "node:child_process";
