// The checks of `upfront run`, which hold on Deno and on Node.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import process from "node:process";
import { createInterface } from "node:readline";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { command, commandOptions, shellLine } from "../support/process.ts";

export const runFiles = (library: string) => ({
  "run_settings.mjs": `import { env } from "${library}";
    export default [env.port("PORT"), env.int("WORKERS", { default: 1 })];`,
  "run.env": "PORT=80\nEXTRA='a b'\nKEPT=file\n",
  "plain.txt": "",
  // Counts its signals until it gets QUIT.
  "signals.mjs": `import process from "node:process";
    const got = [];
    for (const name of ["SIGTERM", "SIGINT", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGWINCH"]) process.on(name, () => console.log(got.push(name)));
    process.on("SIGQUIT", () => setTimeout(() => { console.log(got.join()); process.exit(3); }, 50));
    setTimeout(() => {}, 60_000);
    console.log("ready");`,
});

/** `cli` starts the CLI, in a folder that has `runFiles`. */
export async function checkRun(t: Deno.TestContext, cli: string[], cwd: string) {
  const start = [...cli, "run", "run_settings.mjs", "--dotenv", "run.env", "--"];
  const run = (line: string[], env = {}) =>
    command(start[0]!, [...start.slice(1), ...line], { cwd, env });
  const counter = [Deno.execPath(), "run", "--no-config", "signals.mjs"];

  /** Starts it as the leader of a process group of its own. */
  function started([program, ...args]: string[]) {
    const { env } = commandOptions({});
    const child = spawn(program!, args, {
      cwd,
      env,
      detached: true,
      stdio: ["pipe", "pipe", "ignore"],
    });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const status = new Promise((resolve) =>
      child.on("close", (code, signal) => resolve(signal ?? code))
    );
    return { child, status, line: async () => (await lines.next()).value as string };
  }

  await t.step(
    "the child gets the files' keys, its arguments as they are, and our input",
    async () => {
      const script = 'printf "%s|" "$PORT" "$EXTRA" "$KEPT" "${WORKERS-none}" "$@"; exit 7';
      const args = ["$HOME *", "", "--mode", "--", "--help", "--env-file=none"];
      assertEquals(await run(["sh", "-c", script, "sh", ...args], { KEPT: "live" }), {
        code: 7,
        stdout: `80|a b|live|none|${args.join("|")}|`,
        stderr: "",
      });
      const { child, line, status } = started([...start, "cat"]);
      child.stdin.end("typed\n");
      assertEquals([await line(), await status], ["typed", 0]);
    },
  );

  await t.step("a bad config starts nothing", async () => {
    const { code, stdout, stderr } = await run(["echo", "started"], { PORT: "x" });
    assertEquals([code, stdout], [1, ""]);
    assertStringIncludes(stderr, "1 problem with the configuration");
  });

  await t.step("the exit status reports a command that cannot start", async () => {
    assertEquals(await run(["no-such-command"]), {
      code: 127,
      stdout: "",
      stderr: "no-such-command: command not found\n",
    });
    assertEquals((await run(["./plain.txt"])).code, 126);
  });

  await t.step("an assignment in place of the command is refused without its value", async () => {
    const { code, stderr } = await run(["TOKEN=plum", "true"]);
    assertEquals([code, stderr.includes("plum")], [127, false]);
    assertStringIncludes(stderr, "-- env TOKEN=… command");
    assertEquals((await run(["env", "TOKEN=plum", "printenv", "TOKEN"])).stdout, "plum\n");
  });

  await t.step("when the command dies of a signal, we die of the same one", async () => {
    for (const name of ["INT", "TERM", "HUP", "USR2", "PIPE", "KILL"]) {
      assertEquals(await started([...start, "sh", "-c", `kill -${name} $$`]).status, `SIG${name}`);
    }
    assertEquals(await started([...start, "sh", "-c", "exit 130"]).status, 130);
    // Soon after it starts, Deno takes USR1 for itself, and then cannot die of it.
    const status = await started([...start, "sh", "-c", "kill -USR1 $$"]).status;
    assert(status === "SIGUSR1" || status === 128 + constants.signals.SIGUSR1, `${status}`);
  });

  await t.step("a bash script stops after Ctrl-C", async () => {
    const waiting = shellLine([...start, "sh", "-c", "echo ready; exec sleep 30"]);
    const { child, line, status } = started(["bash", "-c", `${waiting}; echo carried on`]);
    assertEquals(await line(), "ready");
    process.kill(-child.pid!, "SIGINT");
    assertEquals([await line(), await status], [undefined, "SIGINT"]);
  });

  await t.step("nohup after the dashes protects the command from a hangup", async () => {
    const script = "echo ready; read line; echo $line";
    const { child, line, status } = started([...start, "nohup", "sh", "-c", script]);
    assertEquals(await line(), "ready");
    process.kill(-child.pid!, "SIGHUP");
    child.stdin.end("alive\n");
    assertEquals([await line(), await status], ["alive", 0]);
  });

  await t.step("Ctrl-Z and fg stop and continue the command", async () => {
    const job = shellLine([...start, "sh", "-c", "kill -TSTP 0; echo continued"]);
    const { line, status } = started(["bash", "-c", `set -m; ${job}; echo $?; fg >/dev/null`]);
    const stopped = String(128 + constants.signals.SIGTSTP);
    assertEquals([await line(), await line(), await status], [stopped, "continued", 0]);
  });

  const namespaces = await command("sh", ["-c", "unshare -Urpf true"]);
  await t.step({
    name: "as PID 1, we pass a signal on, and report the command's with 128 plus its number",
    ignore: namespaces.code !== 0,
    async fn() {
      const line = ["-Urpf", ...start, "sh", "-c", "kill -TERM 1; exec sleep 30"];
      assertEquals((await command("unshare", line, { cwd })).code, 143);
    },
  });

  const direct = [...start, ...counter];
  const asTask = [Deno.execPath(), "task", "-q", "--eval", "env", ...direct];
  const targets = [
    ["our process", 1, direct],
    ["the whole group", -1, direct],
    ["the group of a deno task, which passes it on too,", -1, asTask],
  ] as const;
  for (const [target, sign, words] of targets) {
    await t.step(`each signal to ${target} reaches the child once`, async () => {
      const { child, line, status } = started(words);
      assertEquals(await line(), "ready");
      for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) {
        process.kill(sign * child.pid!, signal);
        await line();
      }
      process.kill(sign * child.pid!, "SIGQUIT");
      assertEquals([await line(), await status], ["SIGTERM,SIGINT,SIGHUP", 3]);
    });
  }

  for (const [target, sign] of targets.slice(0, 2)) {
    await t.step(`USR1, USR2 and WINCH to ${target} reach the child once`, async () => {
      const { child, line, status } = started(direct);
      assertEquals(await line(), "ready");
      for (const signal of ["SIGUSR1", "SIGUSR2", "SIGWINCH"]) {
        process.kill(sign * child.pid!, signal);
        await line();
      }
      process.kill(child.pid!, "SIGQUIT");
      assertEquals([await line(), await status], ["SIGUSR1,SIGUSR2,SIGWINCH", 3]);
    });
  }

  await t.step(
    "a signal to our process is passed on, well after the group had the same",
    async () => {
      const { child, line, status } = started(direct);
      assertEquals(await line(), "ready");
      process.kill(-child.pid!, "SIGHUP");
      await line();
      await new Promise((later) => setTimeout(later, 1500)); // Sooner, it would count as an echo.
      process.kill(child.pid!, "SIGHUP");
      await line();
      process.kill(child.pid!, "SIGQUIT");
      assertEquals([await line(), await status], ["SIGHUP,SIGHUP", 3]);
    },
  );

  // One signal only. Whatever it runs, deno task may send an INT twice, and may drop a signal that
  // comes right after another.
  await t.step("a TERM to deno task alone reaches the child once", async () => {
    const { child, line, status } = started(asTask);
    assertEquals(await line(), "ready");
    process.kill(child.pid!, "SIGTERM");
    await line();
    process.kill(-child.pid!, "SIGQUIT");
    assertEquals([await line(), await status], ["SIGTERM", 3]);
  });

  await t.step("no child is left behind, even if we are killed", async () => {
    for (const signal of ["SIGTERM", "SIGKILL"]) {
      const script = "sleep 0.2; echo ready; exec sleep 30";
      const { child, line, status } = started([...start, "sh", "-c", script]);
      await line();
      process.kill(child.pid!, signal);
      // The output ends only once no process has it open.
      const timer = setTimeout(() => child.stdout.push("left behind\n"), 20_000);
      assertEquals([await line(), await status], [undefined, signal]);
      clearTimeout(timer);
    }
  });

  await t.step({
    name: "the child has the terminal, and Ctrl-C reaches it once",
    ignore: Deno.build.os !== "linux", // The flags of `script` differ elsewhere.
    async fn() {
      const inner = ["sh", "-c", `test -t 0 -a -t 1 && : </dev/tty && exec ${shellLine(counter)}`];
      const { child, line, status } = started([
        "script",
        "-qec",
        `exec ${shellLine([...start, ...inner])}`,
        "/dev/null",
      ]);
      assertStringIncludes(await line(), "ready");
      child.stdin.write("\x03");
      await line();
      child.stdin.write("\x1c"); // Ctrl-\
      assertEquals([(await line()).match(/SIG\w+/g), await status], [["SIGINT"], 3]);
    },
  });
}
